"""A message as a strip, for pages whose main space is taken."""

from kiosk.window.art import Icon
from kiosk.window.messages import Message
from kiosk.window.theme import Theme, Type
from kiosk.window.widgets.surfaces import Badge, Card, column, row
from kiosk.window.widgets.text import Text


class Notice(Card):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, radius=32)
        self._badge = Badge(theme, 84, Icon.CROSS)
        self._statement = Text(theme, Type.BUTTON)
        self._advice = Text(theme, Type.BODY)
        said = column(theme, self._statement, self._advice, gap=4)
        self.fill(row(theme, self._badge, (said, 1), gap=28), 32, 28)
        self.hide()

    def say(self, message: Message | None) -> None:
        if message:
            ground, ink, _ = message.tone.value
            self.tint(ground)
            self._badge.change(message.icon, ground, ink)
            self._statement.say(message.statement, ink)
            self._advice.say(message.advice, ink)
        else:
            self._statement.say("")
            self._advice.say("")
        self.setVisible(message is not None)
