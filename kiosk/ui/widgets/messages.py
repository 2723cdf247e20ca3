"""The widgets that show a message in colour, icon and words: as a large card, or as a strip."""

from zlib import crc32

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QStyle, QWidget

from kiosk.ui import art
from kiosk.ui.art import Drawing, Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.surfaces import Badge, Illustration, Surface, column, row
from kiosk.ui.widgets.text import FittedText, TextBlock

_BLANK = ScreenMessage(Tone.CALM, Icon.INFO, "")


class MessageCard(Surface):
    """A message as a large card. It places its parts by hand, to work tall, squat or wide."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._message = _BLANK
        self._badge = Badge(theme, 116, Icon.INFO)
        self._verdict = FittedText(theme, Type.VERDICT, lines=1)
        self._tally = FittedText(theme, Type.BUTTON, lines=2)
        self._head = TextBlock(theme, self._verdict, self._tally)
        self._cover = Cover()
        self._title = FittedText(theme, Type.TITLE, lines=3, private=True)
        self._byline = FittedText(theme, Type.BODY, lines=1, private=True)
        self._book = TextBlock(theme, self._title, self._byline)
        self._label = Illustration(theme, Drawing.LABEL)
        self._statement = FittedText(theme, Type.TITLE, lines=3)
        self._advice = FittedText(theme, Type.BODY, lines=7)
        self._quoted = FittedText(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=5, private=True)
        self._said = TextBlock(theme, self._statement, self._advice, self._quoted)
        self._inset = Surface(theme, radius=28)
        self._said.setParent(self._inset)
        for part in self._badge, self._head, self._cover, self._book, self._label, self._inset:
            part.setParent(self)

    def say(self, message: ScreenMessage | None) -> None:
        message = message or _BLANK
        if message == self._message:
            return
        self._message = message
        ground, ink, soft = message.tone.value
        self.tint(ground)
        calm = message.tone is Tone.CALM
        self._badge.change(
            message.icon, *((Colour.WHITE, Colour.ACCENT) if calm else (ground, ink))
        )
        self._verdict.say(message.verdict, ink)
        self._tally.say(message.tally, soft)
        self._cover.show_for(message.title)
        self._title.say(message.title, ink)
        self._byline.say(message.byline, soft)
        self._statement.say(message.statement, ground if ink is Colour.WHITE else Colour.INK)
        self._advice.say(message.advice)
        self._quoted.say(message.quoted)
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        px, message = self._theme.px, self._message
        roomy = self.height() > px(600)
        edge, gap = px(40 if roomy else 24), px(20 if roomy else 12)
        inside = self.rect().adjusted(edge, edge, -edge, -edge)
        across, down = px(32), px(24 if roomy else 14)
        about_book = bool(message.title or message.shows_label)
        if self.width() > 2.8 * self.height():
            inset = inside.adjusted(inside.width() // 2 + gap, 0, 0, 0)
            rest = inside.adjusted(0, 0, -inside.width() // 2, 0)
        else:
            most = inside.height() - px((300 if roomy else 196) if about_book else 170)
            height = min(most, self._said.needs(inside.width() - 2 * across) + 2 * down)
            inset = inside.adjusted(0, inside.height() - height, 0, 0)
            rest = inside.adjusted(0, 0, 0, -height - gap)
        self._place(self._inset, inset)
        self._said.setGeometry(self._inset.rect().adjusted(across, down, -across, -down))
        centred = not about_book and rest.height() > px(340)
        for text in self._verdict, self._tally, self._statement, self._advice, self._quoted:
            text.centred = centred
        if centred:
            self._arrange_centred(rest)
        else:
            self._arrange_book(rest, px(116 if roomy else 92), gap, about_book)
        self._book.setVisible(bool(message.title) and not message.shows_label)
        self._label.setVisible(message.shows_label)

    def _arrange_centred(self, rest: QRect) -> None:
        px = self._theme.px
        words = min(self._head.needs(rest.width()), rest.height() // 2)
        side = min(px(240), rest.height() - words - px(40))
        top = rest.top() + (rest.height() - side - words - px(20)) // 2
        self._place(self._badge, QRect(rest.center().x() - side // 2, top, side, side))
        self._place(self._head, QRect(rest.left(), top + side + px(20), rest.width(), words))
        self._cover.hide()

    def _arrange_book(self, rest: QRect, side: int, gap: int, about_book: bool) -> None:
        px = self._theme.px
        head = QRect(rest.left(), rest.top(), rest.width(), side) if about_book else rest
        self._place(self._badge, QRect(head.left(), head.center().y() - side // 2, side, side))
        self._place(self._head, head.adjusted(side + px(28), 0, 0, 0))
        below = rest.adjusted(0, side + gap, 0, 0)
        self._place(self._label, below)
        cover = min(px(184), below.height() * 2 // 3) if below.height() > px(130) else 0
        self._cover.setVisible(
            bool(cover and self._message.title and not self._message.shows_label)
        )
        self._place(self._cover, QRect(below.left(), below.top(), cover, below.height()))
        self._place(self._book, below.adjusted(cover and cover + px(32), 0, 0, 0))

    def _place(self, part: QWidget, box: QRect) -> None:
        box = QStyle.visualRect(self.layoutDirection(), self.rect(), box)
        if part is self._badge:
            part.setFixedSize(max(0, box.width()), max(0, box.height()))
        part.setGeometry(box)


class ScanPanel(QWidget):
    """Shows a picture of what to scan, which gives way to the message about a scan."""

    def __init__(self, theme: Theme, picture: Drawing) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._drawn = Illustration(theme, picture)
        self._picture = Surface(theme, Colour.ACCENT_WASH).fill(column(theme, self._drawn), 24)
        self._message = MessageCard(theme)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self._picture)
        self._stack.addWidget(self._message)
        self._preview = Preview(theme)
        self._stack.addWidget(self._preview)

    def show_picture(self, picture: Drawing) -> None:
        self._drawn.change(picture)

    def say(self, message: ScreenMessage | None, camera_ok: bool | None = None) -> None:
        """Shows the message, or else what the camera sees. With no camera it shows the picture."""
        self._preview.say(working=bool(camera_ok))
        self._message.say(message)
        at_rest = self._picture if camera_ok is None else self._preview
        self._stack.setCurrentWidget(self._message if message else at_rest)


class Cover(QWidget):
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

    def __init__(self) -> None:
        super().__init__()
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


class MessageStrip(Surface):
    """A message as a strip, for pages whose main space is taken."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, radius=32)
        self._badge = Badge(theme, 84, Icon.CROSS)
        self._statement = FittedText(theme, Type.BUTTON, lines=3)
        self._advice = FittedText(theme, Type.BODY, lines=5)
        self._quoted = FittedText(theme, Type.SMALL, lines=3, private=True)
        said = TextBlock(theme, self._statement, self._advice, self._quoted, gap=4)
        self.fill(row(theme, self._badge, (said, 1), gap=24), 28, 10)

    def say(self, message: ScreenMessage | None) -> None:
        ground, ink, _ = message.tone.value if message else (Colour.WHITE,) * 3
        self.tint(ground)
        self._badge.change(message.icon if message else Icon.INFO, ground, ink)
        self._statement.say(message.statement if message else "", ink)
        self._advice.say(message.advice if message else "", ink)
        self._quoted.say(message.quoted if message else "", ink)


class MessageSlot(QWidget):
    """Shows some words, or a message in their place while there is one. Nothing around it moves."""

    def __init__(self, theme: Theme, *texts: FittedText, down: float = 0.5) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._notice = MessageStrip(theme)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(TextBlock(theme, *texts, gap=4, down=down))
        self._stack.addWidget(self._notice)

    def say(self, message: ScreenMessage | None) -> None:
        self._notice.say(message)
        self._stack.setCurrentIndex(message is not None)
