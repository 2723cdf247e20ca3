"""The large card that says what came of the last scan, in colour, icon and words."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QStackedLayout, QStyle, QWidget

from kiosk.ui.art import Icon, Picture
from kiosk.ui.message import Message
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.cover import Cover
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.surfaces import Badge, Card, Illustration, column
from kiosk.ui.widgets.text import Block, Text

_BLANK = Message(Tone.CALM, Icon.INFO, "")


class MessageCard(Card):
    """Its parts are placed by hand, since it must work tall, squat, and as a wide band."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._message = _BLANK
        self._badge = Badge(theme, 116, Icon.INFO)
        self._verdict = Text(theme, Type.VERDICT, lines=1)
        self._tally = Text(theme, Type.BUTTON, lines=2)
        self._head = Block(theme, self._verdict, self._tally)
        self._cover = Cover()
        self._title = Text(theme, Type.TITLE, lines=3, private=True)
        self._byline = Text(theme, Type.BODY, lines=1, private=True)
        self._book = Block(theme, self._title, self._byline)
        self._label = Illustration(theme, Picture.LABEL)
        self._statement = Text(theme, Type.TITLE, lines=3)
        self._advice = Text(theme, Type.BODY, lines=7)
        self._quoted = Text(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=5, private=True)
        self._said = Block(theme, self._statement, self._advice, self._quoted)
        self._slip = Card(theme, radius=28)
        self._said.setParent(self._slip)
        for part in self._badge, self._head, self._cover, self._book, self._label, self._slip:
            part.setParent(self)

    def say(self, message: Message | None) -> None:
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
            slip = inside.adjusted(inside.width() // 2 + gap, 0, 0, 0)
            rest = inside.adjusted(0, 0, -inside.width() // 2, 0)
        else:
            most = inside.height() - px((300 if roomy else 196) if about_book else 170)
            height = min(most, self._said.needs(inside.width() - 2 * across) + 2 * down)
            slip = inside.adjusted(0, inside.height() - height, 0, 0)
            rest = inside.adjusted(0, 0, 0, -height - gap)
        self._place(self._slip, slip)
        self._said.setGeometry(self._slip.rect().adjusted(across, down, -across, -down))
        emblem = not about_book and rest.height() > px(340)
        for text in self._verdict, self._tally, self._statement, self._advice, self._quoted:
            text.centred = emblem
        if emblem:
            self._arrange_emblem(rest)
        else:
            self._arrange_book(rest, px(116 if roomy else 92), gap, about_book)
        self._book.setVisible(bool(message.title) and not message.shows_label)
        self._label.setVisible(message.shows_label)

    def _arrange_emblem(self, rest: QRect) -> None:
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


class Stage(QWidget):
    """A picture of what to scan, which gives way to the message about a scan."""

    def __init__(self, theme: Theme, picture: Picture) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._drawn = Illustration(theme, picture)
        self._picture = Card(theme, Colour.ACCENT_WASH).fill(column(theme, self._drawn), 24)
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
