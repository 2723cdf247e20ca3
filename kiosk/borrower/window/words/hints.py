"""What the kiosk says when it is about no loan."""

from PySide6.QtCore import QObject

from kiosk.borrower.visit.results import Hint
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Tone


class Hints(QObject):
    def message(self, hint: Hint) -> Message:
        if done := self._done(hint):
            return Message(Tone.GOOD, Icon.TICK, self.tr("Done"), statement=done)
        tone, verdict = Tone.BAD, self.tr("Try again")
        match hint:
            case Hint.PIN_FIRST:
                verdict = self.tr("Not borrowed")
                statement = self.tr("That book is not borrowed yet.")
                advice = self.tr("Enter your PIN first, then scan it again.")
            case Hint.SIGNED_IN_ALREADY:
                tone, verdict = Tone.CALM, self.tr("That’s your card")
                statement = self.tr("You are already signed in.")
                advice = self.tr("Scan a book, or tap Finish to leave.")
            case Hint.PIN_TOO_SHORT:
                statement = self.tr("That PIN is too short.")
                advice = self.tr("Choose one of 4 to 12 digits.")
            case Hint.PINS_DIFFER:
                statement = self.tr("Those two did not match.")
                advice = self.tr("Choose your new PIN again.")
            case Hint.TITLE_NEEDED:
                statement, advice = self.tr("It needs a title."), self.tr("Type it, then send.")
            case _:
                tone, verdict = Tone.CAREFUL, self.tr("Scan it again")
                statement = self.tr("Nothing is borrowed yet.")
                advice = self.tr("Now that you are signed in, scan each book that you want.")
        icon = Icon.INFO if tone is Tone.CALM else Icon.ALERT
        return Message(tone, icon, verdict, statement=statement, advice=advice)

    def _done(self, hint: Hint) -> str | None:
        return {
            Hint.ID_LINKED: self.tr("Your ID is linked."),
            Hint.ID_UNLINKED: self.tr("Your ID is no longer linked."),
            Hint.EYE_ENROLLED: self.tr("Your eye is enrolled."),
            Hint.EYE_ERASED: self.tr("Your eye pattern is erased."),
            Hint.PIN_CHANGED: self.tr("Your PIN is changed."),
            Hint.HOLD_CANCELLED: self.tr("Your hold is cancelled."),
            Hint.SUGGESTED: self.tr("Thank you. The library has your suggestion."),
            Hint.SUGGESTION_REMOVED: self.tr("Your suggestion is withdrawn."),
            Hint.HISTORY_KEPT: self.tr("Your history will be kept from now on."),
            Hint.HISTORY_ERASED: self.tr("Your history is erased, and no more will be kept."),
        }.get(hint)
