"""The bars at the top and bottom of every screen."""

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QImage, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from kiosk.borrower.visit.view import Action, Borrower, OfflineState, View
from kiosk.borrower.window.pages.page import KioskPage
from kiosk.installation.settings import LANGUAGES
from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.inputs import Inputs
from kiosk.ui.preferences import Aid
from kiosk.ui.theme import Colour, Theme, Type
from kiosk.ui.widgets.buttons import ToggleButton, Weight
from kiosk.ui.widgets.surfaces import STRETCH, Badge, Surface, column, pane, row, shared
from kiosk.ui.widgets.text import FittedText

_HEIGHT = 88
#: How long staff hold the logo down.
HOLD_MS = 3000


class HeaderBar(KioskPage):
    """The top of every screen: the library, who is signed in, and any fault."""

    #: What is wrong with the kiosk, in the words that it shows.
    faults: list[str]

    def build(self) -> None:
        theme = self.theme
        self.setFixedHeight(theme.px(_HEIGHT))
        self._library = FittedText(theme, Type.BUTTON, lines=1, outside=True)
        self._offline = FittedText(theme, Type.SMALL, colour=Colour.ACCENT, lines=2)
        named = self.block(self._library, self._offline, gap=0)
        self._badge = Badge(theme, 60, Icon.PERSON)
        self._name = FittedText(theme, Type.STRONG, lines=1, private=True)
        self._first, self._second = (
            FittedText(theme, Type.STRONG, lines=1),
            FittedText(theme, Type.SMALL, lines=1),
        )
        self._said = self.block(self._name, self._first, self._second, gap=0)
        self._chip = Surface(theme, radius=_HEIGHT // 2).fill(
            row(theme, self._badge, 16, (self._said, 1), 16), 14, 0
        )
        self._logo = Logo(theme, self.branding.logo, self.inputs)
        self.setLayout(row(theme, self._logo, (named, 1), self._chip, gap=20))

    def draw(self, view: View) -> None:
        theme, offline = self.theme, None if view.outage else view.offline
        self._offline.say(self._offline_note(offline) if offline else "")
        self._logo.show_offline(offline is not None)
        icon, ground, name, first, second = Icon.PERSON, Colour.WHITE, "", "", ""
        if not view.scanner_ok:
            icon, ground = Icon.ALERT, Colour.AMBER
            first, second = self.tr("Scanner unplugged"), self.tr("Please ask at the desk")
        elif view.slow:
            icon, first = Icon.CLOCK, self.tr("One moment…")
        elif borrower := view.borrower:
            name, first = borrower.name, "" if borrower.name else self.tr("Signed in")
            second = self._loans(borrower)
        is_fault = ground is Colour.AMBER
        disc = (Colour.AMBER, Colour.INK) if is_fault else (Colour.ACCENT, Colour.ACCENT_WASH)
        self._badge.change(icon, *disc)
        self._chip.tint(ground)
        self._name.say(name)
        self._first.say(first)
        self._second.say(second, Colour.INK if is_fault else Colour.SOFT_INK)
        words = max(
            text.lettering(2**20, 1).width for text in (self._name, self._first, self._second)
        )
        # In steps, or each new count of loans would move the chip and repaint the whole header.
        words += -words % max(1, theme.px(16))
        self._chip.setFixedWidth(
            min(words + theme.px(124), theme.px(520 if theme.portrait else 640))
        )
        self._chip.setVisible(bool(name or first))
        crowded = theme.portrait and offline and (name or first)
        self._library.say("" if crowded else self.branding.name or self.tr("Library self-service"))
        self.faults = [self._offline.text(), first if is_fault else ""]

    def _loans(self, borrower: Borrower) -> str:
        if borrower.loan_limit is None:
            return self.tr("%n book(s) on loan", "", borrower.loans)
        return self.tr("{} of {} on loan").format(borrower.loans, borrower.loan_limit)

    def _offline_note(self, offline: OfflineState) -> str:
        minutes = offline.minutes
        if minutes is None:
            return self.tr("Offline · returns are saved")
        if minutes < 2:
            return self.tr("Offline · all scans are saved")
        if minutes < 120:
            return self.tr("Offline %n min · scans saved", "", minutes)
        if minutes < 48 * 60:
            return self.tr("Offline %n hour(s) · scans saved", "", minutes // 60)
        return self.tr("Offline %n day(s) · scans saved", "", minutes // (24 * 60))


class Logo(QWidget):
    """The library's logo, which staff hold down to open diagnostics."""

    def __init__(self, theme: Theme, logo: QImage, inputs: Inputs) -> None:
        super().__init__()
        side, keep = theme.px(72), Qt.AspectRatioMode.KeepAspectRatio
        size = logo.size().scaled(side * 3, side, keep) if not logo.isNull() else None
        self.setFixedSize(max(side, size.width() if size else 0), side)
        self._theme, self._logo, self._size, self._offline = theme, logo, size, False
        self._held = QTimer(self, singleShot=True, interval=HOLD_MS)
        self._held.timeout.connect(inputs.staff)

    def show_offline(self, offline: bool) -> None:
        if offline != self._offline:
            self._offline = offline
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held.start()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._held.stop()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour, box = self._theme.colour, QRect(0, 0, self.height(), self.height())
        with QPainter(self) as painter:
            if self._size and not self._offline:
                box.setSize(self._size)
                box.moveCenter(self.rect().center())
                if self._theme.high_contrast:  # it was made for a pale ground
                    art.paint_card(painter, self.rect(), Colour.WHITE, self._theme.px(12))
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.drawImage(box, self._logo)
                return
            box.moveCenter(self.rect().center())
            icon, ink, disc = Icon.BOOK, Colour.WHITE, Colour.ACCENT
            if self._offline:
                icon, ink, disc = Icon.OFFLINE, Colour.ACCENT, Colour.ACCENT_WASH
            art.paint_badge(painter, icon, colour(ink), colour(disc), box)


class FooterBar(KioskPage):
    """The bottom of every screen, within anyone's reach: the languages, speech and other aids."""

    def build(self) -> None:
        theme, tap, offered = self.theme, self.inputs.tap, self.branding.languages
        self._languages = {
            code: ToggleButton(
                theme, Action.LANGUAGE.of(code), name, tap, Weight.QUIET, None, theme.slim
            )
            for code, name in LANGUAGES.items()
            if code in offered and len(offered) > 1
        }
        for code, choice in self._languages.items():
            choice.set_on(code == theme.language)
        self._speech = self.choice(Aid.SPEECH, self.tr("Speech"), Icon.SPEAKER)
        self._titles = self.choice(Aid.SPEAK_TITLES, self.tr("Speak titles"), Icon.BOOK)
        more = self.button(
            Action.ACCESS, self.tr("Accessibility"), Weight.KEY, Icon.ACCESS, theme.slim
        )
        aids = self._titles, self._speech, more
        # They stay where they are in Arabic, so that whoever chose it by mistake finds their own.
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        if theme.portrait and self._languages:
            languages = pane(shared(theme, *self._languages.values(), gap=4))
            self.setLayout(column(theme, (languages, 1), shared(theme, *aids), gap=8))
            self.setFixedHeight(2 * theme.px(theme.slim) + theme.px(8))
        else:
            self.setLayout(row(theme, *self._languages.values(), STRETCH, *aids, gap=8))
            self.setFixedHeight(theme.px(theme.slim))

    def draw(self, view: View) -> None:
        aids = view.preferences.aids
        self._speech.set_on(Aid.SPEECH in aids)
        self._titles.set_on(Aid.SPEAK_TITLES in aids)
        self._speech.setVisible(self.branding.has_voice)
        self._titles.setVisible(Aid.SPEECH in aids)
