"""Asks before what costs money or cannot be undone."""

from kiosk.borrower.visit.view import Action, QuestionTopic, View
from kiosk.borrower.window.pages.page import PromptPage
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import Tone
from kiosk.ui.widgets.messages import MessageCard
from kiosk.ui.widgets.surfaces import row


class ConfirmPage(PromptPage):
    """The page that asks for a yes or a no."""

    def build(self) -> None:
        self._message = MessageCard(self.theme)
        self._no = self.button(Action.BACK, "")
        self._yes = self.button(Action.AGREE, "")
        self.arrange("", "", row(self.theme, (self._no, 1), (self._yes, 1), gap=16), self._message)

    def draw(self, view: View) -> None:
        question = view.question
        if question is None:
            self._message.say(None)
            return
        no, fee = self.tr("No, keep it"), question.fee
        if question.topic is QuestionTopic.FEE:
            title, icon, verdict = self.tr("Accept the fee?"), Icon.COIN, self.tr("A fee")
            no, yes = self.tr("No, thank you"), self.tr("Yes, accept it")
            statement = self.tr("The library charges for this loan.")
            if fee and fee.amount is not None:
                amount = self.messages.formats.money(fee.amount, fee.currency)
                statement = self.tr("{} will be added to what you owe.").format(amount)
        elif question.topic is not QuestionTopic.ERASE_HISTORY:
            title, icon, verdict = self.tr("Cancel this hold?"), Icon.BOOKMARK, self.tr("Your hold")
            yes = self.tr("Yes, cancel it")
            statement = self.tr("You will lose your place in the queue.")
            if question.topic is QuestionTopic.CANCEL_READY_HOLD:
                statement = self.tr("It is waiting for you, and will no longer be kept.")
        else:
            title, icon = self.tr("Erase your history?"), Icon.CLOCK
            verdict = self.tr("Your history")
            yes = self.tr("Yes, erase it")
            statement = self.tr(
                "Your past loans will be forgotten for good, and no more will be kept."
            )
        self.title.say(title)
        self._no.say(no)
        self._yes.say(yes)
        self._message.say(
            ScreenMessage(Tone.CAREFUL, icon, verdict, question.title, statement=statement)
        )
