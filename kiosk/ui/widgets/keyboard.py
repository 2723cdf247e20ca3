"""The on-screen keyboard and keypad, and the field that they type into."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QWidget

from kiosk.ui.art import Icon
from kiosk.ui.inputs import CLEAR, ERASE, OK, key_tap
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.buttons import KeyButton, OnTap, TouchButton, Weight
from kiosk.ui.widgets.surfaces import column, grid, pane, row
from kiosk.ui.widgets.text import Lettering, fit

_DIGITS = "1234567890"
_QWERTY = _DIGITS, "qwertyuiop", "asdfghjkl'", "zxcvbnm-."
#: A search ignores accents, so only letters that count as their own have keys.
_LATIN = {
    "es": (_DIGITS, "qwertyuiop", "asdfghjklñ", "zxcvbnm-."),
    "fr": (_DIGITS, "azertyuiop", "qsdfghjklm", "wxcvbn'-."),
    "de": (_DIGITS, "qwertzuiopü", "asdfghjklöä", "yxcvbnmß-"),
}
_ARABIC = _DIGITS, "ضصثقفغعهخحج", "شسيبلاتنمكط", "ذءؤرىةوزظدئ"
#: These two layouts, with Shift, have all of ASCII.
_EXACT_LETTERS = "1234567890-", "qwertyuiop_", "asdfghjkl:/", "zxcvbnm,.@'"
_EXACT_SYMBOLS = '!"#$%&()*+=', ";<>?[]\\^`{}", "|~àáâäåçèéê", "ëíîñóôöøúüß"
#: The keys that change the keyboard itself and type nothing.
SCRIPT, SYMBOLS, SHIFT = "script", "symbols", "shift"


class Keyboard(QWidget):
    """The on-screen keyboard. It shows capitals and types small letters, in the theme's language.

    An `exact` one is for staff's passwords and addresses. It is in English, has Shift and
    symbols, and types what each key shows.
    """

    def __init__(self, theme: Theme, on_tap: OnTap, *, exact: bool = False) -> None:
        super().__init__()
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._theme, self._on_tap, self._exact = theme, on_tap, exact
        self._stack = QStackedLayout(self)
        self._letters: dict[KeyButton, str] = {}
        self._shift_keys: list[KeyButton] = []
        self._shifted = False
        latin = _LATIN.get(theme.language, _QWERTY)
        if exact:
            self._add_layout(_EXACT_LETTERS, other="#+= é")
            self._add_layout(_EXACT_SYMBOLS, other="abc")
        elif theme.language == "ar":
            self._add_layout(_ARABIC, other="ABC")
            self._add_layout(latin, other="أ ب ت")
        else:
            self._add_layout(latin)

    def _add_layout(self, letters: Sequence[str], other: str = "") -> None:
        """Adds one layout. `other` is written on the key that leads to the second one."""
        theme, longest, rows = self._theme, max(map(len, letters)), []
        for keys in letters:
            line = row(theme, *((self._letter_key(letter), 2) for letter in keys))
            if keys is not _DIGITS and (spare := longest - len(keys)):
                line.insertStretch(0, spare)
                line.addStretch(spare)
            rows.append((line, 1))
        last = row(theme, *self._bottom_keys(other))
        self._stack.addWidget(pane(column(theme, *rows, (last, 1))))

    def _bottom_keys(self, other: str) -> list[tuple[KeyButton, int]]:
        key, space = self._key, key_tap("space")
        if self._exact:
            self._shift_keys.append(shift := key(SHIFT, "Shift"))
            return [
                (shift, 2),
                (key(SYMBOLS, other), 2),
                (key(space, "Space"), 3),
                (key(CLEAR, "Clear"), 2),
                (key(ERASE, "Erase", Icon.ERASE), 2),
            ]
        return [
            *([(key(SCRIPT, other), 2)] if other else []),
            (key(CLEAR, self.tr("Clear")), 3),
            (key(space, self.tr("Space")), 6),
            (key(ERASE, self.tr("Erase"), Icon.ERASE), 3),
        ]

    def _key(self, name: str, text: str, icon: Icon | None = None) -> KeyButton:
        style = Type.STRONG if self._exact else Type.SMALL
        return KeyButton(self._theme, name, text, self._pressed, Weight.KEY, icon, style)

    def _letter_key(self, letter: str) -> KeyButton:
        text = letter if self._exact else _capital(letter)
        key = KeyButton(
            self._theme, key_tap(letter), text, self._pressed, Weight.KEY, None, Type.BUTTON
        )
        self._letters[key] = letter
        return key

    def _pressed(self, name: str) -> None:
        if name in (SCRIPT, SYMBOLS):
            self._stack.setCurrentIndex(1 - self._stack.currentIndex())
        elif name == SHIFT or self._shifted:  # Shift lasts for one key
            self._toggle_shift()
        self._on_tap(name)

    def _toggle_shift(self) -> None:
        self._shifted = not self._shifted
        for key, small in self._letters.items():
            letter = _capital(small) if self._shifted else small
            key.setObjectName(key_tap(letter))
            key.say(letter)
        for key in self._shift_keys:
            key.weight = Weight.MAIN if self._shifted else Weight.KEY
            key.update()


def keypad(theme: Theme, on_tap: OnTap, erase: str = "Erase", ok: str = "OK") -> QWidget:
    """Makes a telephone's keypad, with these words on its last two keys."""
    keys = [KeyButton(theme, digit, digit, on_tap) for digit in _DIGITS]
    keys.insert(9, KeyButton(theme, ERASE, erase, on_tap, icon=Icon.ERASE))
    keys.append(KeyButton(theme, OK, ok, on_tap, Weight.MAIN))
    pad = pane(grid(theme, keys, 3, even=False))
    pad.setLayoutDirection(Qt.LayoutDirection.LeftToRight)  # even in Arabic
    return pad


class TypingField(TouchButton):
    """Shows the end of what has been typed, or else what belongs there."""

    corner = 24

    def __init__(self, theme: Theme, name: str, on_tap: OnTap, icon: Icon) -> None:
        super().__init__(theme, name, "", on_tap, Weight.KEY, icon)
        self._active = False

    def show_typed(self, label: str, text: str, *, active: bool) -> None:
        self.say(label, text)
        self._active, self.weight = active, Weight.OTHER if active else Weight.KEY
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(1, self.theme.px(self._height))

    minimumSizeHint = sizeHint

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        px, text = self.theme.px, self.accessibleDescription()
        box = self.rect().adjusted(px(96), px(4), -px(32), -px(4))
        if not text:
            label = self.accessibleName()
            return [(fit(self.theme, Type.BODY, label, box.width(), 1, height=box.height()), box)]
        face = self.theme.face(Type.BUTTON)
        end = face.metrics.elidedText(text, Qt.TextElideMode.ElideLeft, box.width())
        return [(Lettering(face, (end,), any("؀" <= each <= "ۿ" for each in text)), box)]

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px, colour, typed = self.theme.px, self.theme.colour, bool(self.accessibleDescription())
        [(lettering, box)] = self.letterings()
        self._paint_icon(painter, ink, QRect(px(28), (self.height() - px(48)) // 2, px(48), px(48)))
        shade = colour(Colour.INK if typed else Colour.SOFT_INK)
        lettering.paint(painter, self._seen(box), shade, self.isRightToLeft())
        if self._active:
            at_end = typed and lettering.right_to_left == self.isRightToLeft()
            left = box.left() + (lettering.width + px(2) if at_end else -px(8))
            caret = QRect(left, self.height() // 4, px(4), self.height() // 2)
            painter.fillRect(self._seen(caret), QColor(colour(Colour.ACCENT)))


def _capital(letter: str) -> str:
    return letter if letter == "ß" else letter.upper()
