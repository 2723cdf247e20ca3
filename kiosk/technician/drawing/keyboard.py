"""On-screen keys for codes, passwords, tokens and addresses."""

from PySide6.QtWidgets import QSizePolicy, QWidget

from kiosk.borrower.visit.view import Action
from kiosk.ui.art import Icon
from kiosk.ui.theme import Theme, Type
from kiosk.ui.widgets.buttons import Key, OnTap, Weight
from kiosk.ui.widgets.surfaces import column, pane, row

SHIFT, SYMBOLS = "shift", "symbols"
#: Between them, and with Shift, all of ASCII.
_LETTERS = "1234567890-", "qwertyuiop_", "asdfghjkl:/", "zxcvbnm,.@'"
_SYMBOLS = '!"#$%&()*+=', ";<>?[]\\^`{}", "|~àáâäåçèéê", "ëíîñóôöøúüß"


class Keyboard(QWidget):
    def __init__(self, theme: Theme, on_tap: OnTap) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._on_tap = on_tap
        self._shifted = self._symbols = False

        def key(name: str, text: str, icon: Icon | None = None, style: Type = Type.STRONG) -> Key:
            return Key(theme, name, text, self._pressed, Weight.KEY, icon, style)

        self._keys = [[key("", "", style=Type.BUTTON) for _ in keys] for keys in _LETTERS]
        self._shift, self._more = key(SHIFT, "Shift"), key(SYMBOLS, "")
        last = row(
            theme,
            (self._shift, 2),
            (self._more, 2),
            (key(Action.KEY.of("space"), "Space"), 3),
            (key(Action.CLEAR, "Clear"), 2),
            (key(Action.ERASE, "Erase", Icon.ERASE), 2),
        )
        rows = ((row(theme, *((each, 1) for each in keys)), 1) for keys in self._keys)
        self.setLayout(column(theme, *rows, (last, 1)))
        self._label()

    def _pressed(self, name: str) -> None:
        was = self._shifted, self._symbols
        self._symbols ^= name == SYMBOLS
        self._shifted = self._shifted != (name == SHIFT) and name in (SHIFT, SYMBOLS)
        if (self._shifted, self._symbols) != was:
            self._label()
        self._on_tap(name)

    def _label(self) -> None:
        for keys, letters in zip(self._keys, _SYMBOLS if self._symbols else _LETTERS, strict=True):
            for key, small in zip(keys, letters, strict=True):
                letter = small.upper() if self._shifted and small != "ß" else small
                key.setObjectName(Action.KEY.of(letter))
                key.say(letter)
        self._more.say("abc" if self._symbols else "#+= é")
        self._shift.weight = Weight.MAIN if self._shifted else Weight.KEY
        self._shift.update()


def keypad(theme: Theme, on_tap: OnTap) -> QWidget:
    keys = [Key(theme, digit, digit, on_tap) for digit in "123456789"]
    keys += (
        Key(theme, Action.ERASE, "Erase", on_tap, icon=Icon.ERASE),
        Key(theme, "0", "0", on_tap),
        Key(theme, Action.OK, "OK", on_tap, Weight.MAIN),
    )
    rows = (row(theme, *((key, 1) for key in keys[at : at + 3])) for at in range(0, len(keys), 3))
    return pane(column(theme, *((each, 1) for each in rows)))
