"""A message as a strip, for pages whose main space is taken."""

from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QWidget

from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.surfaces import Badge, Card, row
from kiosk.ui.widgets.text import Block, Text


class Notice(Card):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, radius=32)
        self._badge = Badge(theme, 84, Icon.CROSS)
        self._statement = Text(theme, Type.BUTTON, lines=3)
        self._advice = Text(theme, Type.BODY, lines=5)
        self._quoted = Text(theme, Type.SMALL, lines=3, private=True)
        said = Block(theme, self._statement, self._advice, self._quoted, gap=4)
        self.fill(row(theme, self._badge, (said, 1), gap=24), 28, 10)

    def say(self, message: Message | None) -> None:
        ground, ink, _ = message.tone.value if message else (Colour.WHITE,) * 3
        self.tint(ground)
        self._badge.change(message.icon if message else Icon.INFO, ground, ink)
        self._statement.say(message.statement if message else "", ink)
        self._advice.say(message.advice if message else "", ink)
        self._quoted.say(message.quoted if message else "", ink)


class Slot(QWidget):
    """Some words, which a message stands in for while there is one. Nothing around it moves."""

    def __init__(self, theme: Theme, *texts: Text, down: float = 0.5) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._notice = Notice(theme)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(Block(theme, *texts, gap=4, down=down))
        self._stack.addWidget(self._notice)

    def say(self, message: Message | None) -> None:
        self._notice.say(message)
        self._stack.setCurrentIndex(message is not None)
