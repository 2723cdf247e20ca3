"""The pages of other ways to sign in: a member's choices, an ID, and the eye scanner."""

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QWidget

from kiosk.borrower.visit.view import Action, Feature, Screen, View
from kiosk.borrower.window.pages.page import KioskPage, PromptPage
from kiosk.installation.eye_sighting import CONSENT
from kiosk.ui.art import Drawing, Icon
from kiosk.ui.theme import GAP, LESSER, Colour, Type
from kiosk.ui.widgets.buttons import TouchButton, Weight
from kiosk.ui.widgets.messages import MessageSlot, ScanPanel
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.surfaces import STRETCH, Badge, Surface, column, fix_height, pane, row
from kiosk.ui.widgets.text import FittedText


def consent() -> list[str]:
    return [QCoreApplication.translate("Consent", words) for words in CONSENT]


class OptionsPage(KioskPage):
    """The page on which a member links an ID or enrols an eye, or undoes either."""

    def build(self) -> None:
        theme = self.theme
        self._slot = MessageSlot(theme, self.heading(self.tr("Sign in faster next time")))
        fix_height(theme, self._slot, 200 if theme.portrait else 140)
        self._of_id, self._of_eye = self.lead(), self.lead()
        link = self.button(Action.LINK_ID, self.tr("Link an ID"), Weight.MAIN)
        unlink = self.button(Action.UNLINK_ID, self.tr("Unlink my ID"))
        enrol = self.button(Action.ENROL, self.tr("Enrol my eye"), Weight.MAIN)
        erase = self.button(Action.ERASE_EYE, self.tr("Erase my eye pattern"))
        self._by_id = self._way(Icon.ID, self.tr("With an ID"), self._of_id, link, unlink)
        self._by_eye = self._way(Icon.EYE, self.tr("With your eye"), self._of_eye, enrol, erase)
        # Side by side, both buttons are at the bottom.
        arranged = row if theme.low or not theme.portrait else column
        ways = arranged(theme, (self._by_id, 1), (self._by_eye, 1), gap=24)
        back = row(theme, self.back_button(LESSER), STRETCH)
        self.setLayout(column(theme, self._slot, (ways, 1), back, gap=16))

    def draw(self, view: View) -> None:
        has_id = bool(view.credentials and view.credentials.has_id)
        has_eye = bool(view.credentials and view.credentials.eye_since)
        self._slot.say(self.messages.latest(view))
        self._of_id.say(
            self.tr("Your ID is linked. Scan it in place of your card, then enter your PIN.")
            if has_id
            else self.tr(
                "Scan a driving licence, or a campus or staff card, in place of your card."
            )
        )
        self._of_eye.say(
            self.tr("Your eye is enrolled. Your card and PIN still work too.")
            if has_eye
            else self.tr("Look into the eye scanner to sign in. Enrolling takes half a minute.")
        )
        self._by_id.setVisible(Feature.LINK_ID in view.features)
        self._by_eye.setVisible(has_eye or (view.eye != "off" and Feature.ENROL in view.features))
        for add, remove, has in (
            (Action.LINK_ID, Action.UNLINK_ID, has_id),
            (Action.ENROL, Action.ERASE_EYE, has_eye),
        ):
            self.offer(add, not has)
            self.offer(remove, has)

    def _way(self, icon: Icon, name: str, about: FittedText, *buttons: TouchButton) -> QWidget:
        theme = self.theme
        badge = Badge(theme, 104, icon, Colour.ACCENT, Colour.ACCENT_WASH)
        title = row(theme, badge, (self.block(self.heading(name, Type.TITLE)), 1), gap=24)
        inside = column(theme, title, (self.block(about, down=0), 1), *buttons, gap=20)
        return pane(column(theme, Surface(theme).fill(inside, 32)))


class ConsentPage(KioskPage):
    """The page that asks for consent to enrol an eye."""

    def build(self) -> None:
        theme = self.theme
        icons = Icon.EYE, Icon.LOCK, Icon.PERSON, Icon.ERASE
        points = (
            row(
                theme,
                Badge(theme, 96, icon, Colour.ACCENT, Colour.ACCENT_WASH),
                (self.block(FittedText(theme, Type.LEAD, words, lines=6)), 1),
                gap=GAP,
            )
            for icon, words in zip(icons, consent(), strict=True)
        )
        card = Surface(theme).fill(column(theme, *((point, 1) for point in points), gap=8), 48, 24)
        # Alike in size, so that neither answer is pressed on anyone.
        no = self.button(Action.BACK, self.tr("No, thank you"))
        yes = self.button(Action.AGREE, self.tr("I agree"))
        heading = self.block(self.heading(self.tr("Before you enrol your eye")), height=84)
        answers = row(theme, (no, 1), (yes, 1), gap=24)
        self.setLayout(column(theme, heading, (card, 1), answers, gap=16))


class LinkIdPage(PromptPage):
    """The page that asks for an ID's barcode."""

    def build(self) -> None:
        self._scan_panel = ScanPanel(self.theme, Drawing.ID)
        lead = self.tr(
            "On a driving licence, it is on the back. "
            "We keep only a scrambled form of its number, and nothing else on it."
        )
        back = row(self.theme, self.back_button(), STRETCH)
        self.arrange(self.tr("Scan your ID’s barcode"), lead, back, self._scan_panel)

    def draw(self, view: View) -> None:
        # DEL
        self._scan_panel.say(self.messages.latest(view), view.camera_ok)


class EyePage(PromptPage):
    """The page at the eye scanner, for signing in and for enrolling."""

    def build(self) -> None:
        theme = self.theme
        self._preview, self._notice = Preview(theme, of_eye=True), MessageSlot(theme)
        fix_height(theme, self._notice, 220)
        self._back = self.back_button()
        below = column(theme, self._notice, row(theme, self._back, STRETCH), gap=20)
        self.arrange("", "", below, self._preview)

    def draw(self, view: View) -> None:
        again = view.captures > 0
        self.title.say(self.tr("And once more") if again else self.tr("Look into the scanner"))
        self.said.say(self._advice(view.advice, again))
        self._notice.say(self.messages.latest(view))
        self._preview.say(working=view.eye_scanner_ok)
        if view.screen is Screen.ENROL:
            self._back.say(self.tr("Back"))
        else:
            with_card = view.eye == "with_card"
            self._back.say(self.tr("Use my PIN") if with_card else self.tr("Use my card"))

    def _advice(self, advice: str, again: bool) -> str:
        match advice:
            case "blurred":
                return self.tr("The picture is blurred. Hold still, and look at the light.")
            case "too_dark":
                return self.tr("The picture is too dark. Open your eye wide, and come closer.")
            case "too_bright":
                return self.tr("The picture is too bright. Take off your glasses, if you wear any.")
            case _ if again:
                return self.tr("That was good. Look away, then look in again with the same eye.")
            case "not_an_eye":
                return self.tr("No eye is in view. Come close, and look at the light.")
        return self.tr("Come close, and look at the light.")
