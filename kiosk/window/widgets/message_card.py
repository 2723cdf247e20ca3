"""The large card that says what came of the last scan, in colour, icon and words."""

from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QWidget

from kiosk.window.art import Icon, Picture
from kiosk.window.messages import Message
from kiosk.window.theme import Colour, Theme, Tone, Type
from kiosk.window.widgets.surfaces import STRETCH, Badge, Card, Illustration, column, row
from kiosk.window.widgets.text import Text


class MessageCard(Card):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self._badge = Badge(theme, 124, Icon.INFO)
        self._verdict = Text(theme, Type.VERDICT, lines=2)
        self._title = Text(theme, Type.TITLE)
        self._byline = Text(theme, Type.BODY, lines=1)
        self._label = Illustration(Picture.LABEL, self.tr("The library's label, and not the ISBN"))
        self._statement = Text(theme, Type.TITLE, lines=3)
        self._advice = Text(theme, Type.BODY, lines=5)
        said = column(theme, self._statement, self._advice, gap=10)
        self._slip = Card(theme, radius=28).fill(said, 36, 30)
        self._label.setMaximumHeight(theme.px(260))
        self.fill(
            column(
                theme,
                row(theme, self._badge, (self._verdict, 1), gap=32),
                STRETCH,
                column(theme, self._title, self._byline, gap=6),
                (self._label, 1000),
                STRETCH,
                self._slip,
                gap=20,
            ),
            44,
        )

    def say(self, message: Message | None) -> None:
        message = message or Message(Tone.CALM, Icon.INFO, "")
        ground, ink, soft = message.tone.value
        self.tint(ground)
        light = ink is not Colour.WHITE
        disc = Colour.ACCENT if message.tone is Tone.CALM else ink
        self._badge.change(message.icon, Colour.WHITE if light else ground, disc)
        self._verdict.say(message.verdict, ink)
        self._title.say(message.title, ink, lines=2 if message.advice else 3)
        self._byline.say(message.byline, soft)
        self._label.setVisible(message.shows_label)
        self._statement.say(message.statement, Colour.INK if light else ground)
        self._advice.say(message.advice)


class Stage(QWidget):
    """A picture of what to scan, which gives way to the message about a scan."""

    def __init__(self, theme: Theme, picture: Picture, description: str) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        drawn = column(theme, Illustration(picture, description))
        self._picture = Card(theme, Colour.ACCENT_WASH).fill(drawn, 36)
        self._message = MessageCard(theme)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._picture)
        self._stack.addWidget(self._message)

    def say(self, message: Message | None) -> None:
        self._message.say(message)
        self._stack.setCurrentWidget(self._message if message else self._picture)
