"""The pages at the eye scanner: signing in, and enrolling."""

from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.pages.prompt import Prompt
from kiosk.ui.widgets.notice import Slot
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.surfaces import STRETCH, column, fix_height, row


class EyePage(Prompt):
    def build(self) -> None:
        theme = self.theme
        self._preview, self._notice = Preview(theme, of_eye=True), Slot(theme)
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
