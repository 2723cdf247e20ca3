"""The large card that says what came of the last scan, in colour, icon and words."""

from zlib import crc32

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QWidget

from kiosk.window import art
from kiosk.window.art import Icon, Picture
from kiosk.window.messages import Message
from kiosk.window.theme import Colour, Theme, Tone, Type
from kiosk.window.widgets.preview import Preview
from kiosk.window.widgets.surfaces import STRETCH, Badge, Card, Illustration, column, pane, row
from kiosk.window.widgets.text import Text


class MessageCard(Card):
    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self._about_book = _AboutBook(theme)
        self._emblem = _Emblem(theme)
        self._statement = Text(theme, Type.TITLE, lines=2)
        self._advice = Text(theme, Type.BODY, lines=5)
        said = column(theme, self._statement, self._advice, gap=8)
        slip = Card(theme, radius=28).fill(said, 36, 28)
        self.fill(column(theme, (self._about_book, 1), (self._emblem, 1), slip, gap=24), 40)

    def say(self, message: Message | None) -> None:
        blank = Message(Tone.CALM, Icon.INFO, "")
        message = message or blank
        ground, ink, _ = message.tone.value
        self.tint(ground)
        about_book = bool(message.title or message.shows_label)
        self._about_book.say(message if about_book else blank)
        self._about_book.setVisible(about_book)
        self._emblem.say(blank if about_book else message)
        self._emblem.setVisible(not about_book)
        self._statement.centred = self._advice.centred = not about_book
        self._statement.say(message.statement, ground if ink is Colour.WHITE else Colour.INK)
        self._advice.say(message.advice)


class Stage(QWidget):
    """A picture of what to scan, which gives way to the message about a scan."""

    def __init__(self, theme: Theme, picture: Picture) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._drawn = Illustration(picture)
        self._picture = Card(theme, Colour.ACCENT_WASH).fill(column(theme, self._drawn), 36)
        self._message = MessageCard(theme)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._picture)
        self._stack.addWidget(self._message)
        self._preview = Preview(theme)
        self._stack.addWidget(self._preview)
        self._at_rest: QWidget = self._picture

    def show_camera(self, working: bool | None) -> None:
        """Where there is a camera, what it sees takes the picture's place."""
        self._at_rest = self._picture if working is None else self._preview
        self._preview.say(working=bool(working))

    def show_picture(self, picture: Picture) -> None:
        self._drawn.change(picture)

    def say(self, message: Message | None) -> None:
        self._message.say(message)
        self._stack.setCurrentWidget(self._message if message else self._at_rest)


class _AboutBook(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._badge = Badge(theme, 116, Icon.INFO)
        self._verdict = Text(theme, Type.VERDICT, lines=1)
        self._cover = _Cover(theme)
        self._title = Text(theme, Type.TITLE)
        self._byline = Text(theme, Type.BODY, lines=1)
        self._label = Illustration(Picture.LABEL)
        named = pane(column(theme, STRETCH, self._title, 8, self._byline, STRETCH))
        self._book = pane(row(theme, self._cover, (named, 1), gap=36))
        heading = row(theme, self._badge, (self._verdict, 1), gap=32)
        self.setLayout(column(theme, heading, (self._book, 1), (self._label, 1), gap=20))

    def say(self, message: Message) -> None:
        _, ink, soft = message.tone.value
        self._badge.change(message.icon, *_badge_colours(message.tone))
        self._verdict.say(message.verdict, ink)
        self._cover.show_for(message.title)
        self._title.say(message.title, ink, lines=2 if message.advice else 3)
        self._byline.say(message.byline, soft)
        self._book.setVisible(not message.shows_label)
        self._label.setVisible(message.shows_label)


class _Emblem(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._badge = Badge(theme, 240, Icon.INFO)
        self._badge.setMinimumSize(0, theme.px(100))
        self._verdict = Text(theme, Type.VERDICT, lines=1, centred=True)
        self._tally = Text(theme, Type.BUTTON, lines=1, centred=True)
        badge = row(theme, STRETCH, (self._badge, 100), STRETCH)
        said = column(theme, self._verdict, self._tally, gap=8)
        self.setLayout(column(theme, STRETCH, (badge, 100), 24, said, STRETCH))

    def say(self, message: Message) -> None:
        _, ink, soft = message.tone.value
        self._badge.change(message.icon, *_badge_colours(message.tone))
        self._verdict.say(message.verdict, ink)
        self._tally.say(message.tally, soft)


class _Cover(QWidget):
    """A made-up cover that differs from book to book, so that each new scan shows at a glance."""

    _COLOURS = Colour.GOLD, Colour.CORAL, Colour.ACCENT_LIGHT, Colour.MINT, Colour.PAPER
    _MOTIFS = (
        '<circle cx="82" cy="120" r="34"/>',
        '<path d="M36 154l34-62 22 38 12-18 24 42z"/>',
        '<path d="M82 80l40 40-40 40-40-40z"/>',
        '<path d="M42 156v-34a40 40 0 0 1 80 0v34H98v-34a16 16 0 0 0-32 0v34z"/>',
        '<path d="M82 78q6 36 42 42-36 6-42 42-6-36-42-42 36-6 42-42z"/>',
        '<path d="M46 156q-6-76 74-72 4 80-74 72z"/>',
    )

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setFixedWidth(theme.px(184))
        self._svg = ""

    def show_for(self, title: str) -> None:
        number = crc32(title.encode(errors="replace"))
        colour = self._COLOURS[number % len(self._COLOURS)]
        self._svg = (
            f'<svg viewBox="0 0 156 204"><rect x="8" y="6" width="148" height="198" rx="10" '
            f'fill="{Colour.WHITE}"/><rect width="150" height="196" rx="10" fill="{colour}"/>'
            f'<g fill="{Colour.INK}"><path d="M10 0h6v196h-6Q0 196 0 186V10Q0 0 10 0z" '
            'opacity=".22"/><rect x="40" y="30" width="84" height="10" rx="5"/>'
            '<rect x="56" y="48" width="52" height="7" rx="3.5" opacity=".5"/>'
            f"{self._MOTIFS[number % len(self._MOTIFS)]}</g></svg>"
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            art.paint_svg(painter, self._svg, self.rect())


def _badge_colours(tone: Tone) -> tuple[str, str]:
    """The icon's and the disc's."""
    ground, ink, _ = tone.value
    return (Colour.WHITE, Colour.ACCENT) if tone is Tone.CALM else (ground, ink)
