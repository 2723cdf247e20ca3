"""The on-screen keyboard, and the field that it types into."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QWidget

from kiosk.borrower.visit.view import Action
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.buttons import Button, Key, OnTap, Weight
from kiosk.ui.widgets.lettering import Lettering, fit
from kiosk.ui.widgets.surfaces import column, pane, row

_QWERTY = "qwertyuiop", "asdfghjkl'", "zxcvbnm-."
#: A search ignores accents, so only letters that count as their own have keys.
_LATIN = {
    "es": ("qwertyuiop", "asdfghjklñ", "zxcvbnm-."),
    "fr": ("azertyuiop", "qsdfghjklm", "wxcvbn'-."),
    "de": ("qwertzuiopü", "asdfghjklöä", "yxcvbnmß-"),
}
_ARABIC = "ضصثقفغعهخحج", "شسيبلاتنمكط", "ذءؤرىةوزظدئ"
_DIGITS = "1234567890"
#: The key that changes script. The visit never hears of it.
SCRIPT = "script"


class Keyboard(QWidget):
    def __init__(self, theme: Theme, on_tap: OnTap) -> None:
        super().__init__()
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._theme, self._on_tap = theme, on_tap
        self._stack = QStackedLayout(self)
        latin = _LATIN.get(theme.language, _QWERTY)
        if theme.language == "ar":
            self._add(_ARABIC, other="ABC")
            self._add(latin, other="أ ب ت")
        else:
            self._add(latin)

    def _add(self, letters: tuple[str, ...], other: str = "") -> None:
        theme = self._theme

        def key(name: str, text: str, icon: Icon | None = None, style: Type = Type.SMALL) -> Key:
            return Key(theme, name, text, self._pressed, Weight.KEY, icon, style)

        longest, rows = max(map(len, letters)), []
        for keys in _DIGITS, *letters:
            made = [
                (key(Action.KEY.of(each), _capital(each), style=Type.BUTTON), 2) for each in keys
            ]
            line = row(theme, *made)
            if keys is not _DIGITS and (spare := longest - len(keys)):
                line.insertStretch(0, spare)
                line.addStretch(spare)
            rows.append((line, 1))
        last = row(
            theme,
            *([(key(SCRIPT, other), 2)] if other else []),
            (key(Action.CLEAR, self.tr("Clear")), 3),
            (key(Action.KEY.of("space"), self.tr("Space")), 6),
            (key(Action.ERASE, self.tr("Erase"), Icon.ERASE), 3),
        )
        self._stack.addWidget(pane(column(theme, *rows, (last, 1))))

    def _pressed(self, name: str) -> None:
        if name == SCRIPT:
            self._stack.setCurrentIndex(1 - self._stack.currentIndex())
        self._on_tap(name)


class Field(Button):
    """Shows the end of what has been typed, or else what belongs there."""

    def __init__(
        self, theme: Theme, name: str, label: str, on_tap: OnTap, icon: Icon, height: int = 104
    ) -> None:
        super().__init__(theme, name, label, on_tap, Weight.KEY, icon, height)
        self._active = False

    @property
    def radius(self) -> float:
        return self.theme.px(24)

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
