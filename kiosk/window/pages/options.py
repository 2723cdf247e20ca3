"""A member's choices about other ways to sign in: an ID, and an eye."""

from PySide6.QtWidgets import QWidget

from kiosk.visit.sighting import CONSENT
from kiosk.visit.view import Action, View
from kiosk.window.art import Icon, Picture
from kiosk.window.pages.arriving import Prompt
from kiosk.window.pages.page import Inputs, Page
from kiosk.window.theme import GAP, Colour, Theme, Type
from kiosk.window.widgets.buttons import Button, Weight
from kiosk.window.widgets.message_card import Stage
from kiosk.window.widgets.notice import Notice
from kiosk.window.widgets.surfaces import STRETCH, Badge, Card, column, pane, row
from kiosk.window.widgets.text import Text


class OptionsPage(Page):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._notice = Notice(theme)
        self._of_id = Text(theme, Type.LEAD, colour=Colour.SOFT_INK)
        self._of_eye = Text(theme, Type.LEAD, colour=Colour.SOFT_INK)
        link = self.button(Action.LINK_ID, self.tr("Link an ID"), Weight.MAIN)
        unlink = self.button(Action.UNLINK_ID, self.tr("Unlink my ID"))
        enrol = self.button(Action.ENROL, self.tr("Enrol my eye"), Weight.MAIN)
        erase = self.button(Action.ERASE_EYE, self.tr("Erase my eye pattern"))
        by_id = self._way(Icon.ID, self.tr("With an ID"), self._of_id, link, unlink)
        self._by_eye = self._way(Icon.EYE, self.tr("With your eye"), self._of_eye, enrol, erase)
        back = self.button(Action.BACK, self.tr("Back to borrowing"), icon=Icon.BACK)
        heading = Text(theme, Type.HEADING, self.tr("Sign in faster next time"), lines=1)
        ways = self.beside((by_id, 1), (self._by_eye, 1))
        self.setLayout(
            column(theme, heading, (ways, 1), self._notice, row(theme, back, STRETCH), gap=24)
        )

    def draw(self, view: View) -> None:
        has_id = bool(view.credentials and view.credentials.has_id)
        has_eye = bool(view.credentials and view.credentials.eye_since)
        self._notice.say(self.messages.latest(view))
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
        self._by_eye.setVisible(has_eye or view.eye != "off")
        for add, remove, has in (
            (Action.LINK_ID, Action.UNLINK_ID, has_id),
            (Action.ENROL, Action.ERASE_EYE, has_eye),
        ):
            self.offer(add, not has)
            self.offer(remove, has)

    def _way(self, icon: Icon, name: str, about: Text, *buttons: Button) -> QWidget:
        theme = self.theme
        badge = Badge(theme, 116, icon, Colour.ACCENT, Colour.ACCENT_WASH)
        title = row(theme, badge, (Text(theme, Type.TITLE, name), 1), gap=GAP)
        card = Card(theme).fill(column(theme, title, 24, about, STRETCH, *buttons), 40)
        return pane(column(theme, card))


class ConsentPage(Page):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        icons = Icon.EYE, Icon.LOCK, Icon.PERSON, Icon.ERASE
        points = (
            row(
                theme,
                Badge(theme, 96, icon, Colour.ACCENT, Colour.ACCENT_WASH),
                (Text(theme, Type.LEAD, words, lines=5), 1),
                gap=GAP,
            )
            for icon, words in zip(icons, CONSENT, strict=True)
        )
        spread = (part for point in points for part in (STRETCH, point))
        card = Card(theme).fill(column(theme, *spread, STRETCH, gap=16), 56, 24)
        # Alike in size, so that neither answer is pressed on anyone.
        no = self.button(Action.BACK, self.tr("No, thank you"))
        yes = self.button(Action.AGREE, self.tr("I agree"))
        heading = Text(theme, Type.HEADING, self.tr("Before you enrol your eye"), lines=1)
        answers = row(theme, (no, 1), (yes, 1), gap=GAP)
        self.setLayout(column(theme, heading, (card, 1), answers, gap=24))


class LinkIdPage(Prompt):
    def __init__(self, theme: Theme, inputs: Inputs) -> None:
        super().__init__(theme, inputs)
        self._stage = Stage(theme, Picture.ID)
        lead = self.tr(
            "On a driving licence, it is on the back. "
            "We keep only a scrambled form of its number, and nothing else on it."
        )
        back = row(theme, self.button(Action.BACK, self.tr("Back"), icon=Icon.BACK), STRETCH)
        self.arrange(self.tr("Scan your ID’s barcode"), self.lead(lead), back, self._stage)

    def draw(self, view: View) -> None:
        self._stage.show_camera(view.camera_ok)
        self._stage.say(self.messages.latest(view))
