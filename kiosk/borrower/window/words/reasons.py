"""Each refusal in a borrower's words: why, and what to do next."""

from PySide6.QtCore import QObject

from circulation.money import Currency
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason
from kiosk.borrower.visit.results import Task
from kiosk.ui.formats import Formats

Words = tuple[str, str]


class Reasons(QObject):
    def __init__(self, formats: Formats) -> None:
        super().__init__()
        self._formats = formats

    def explain(self, refusal: Refusal, task: Task) -> Words:
        return (
            self._about_credentials(refusal)
            or self._about_the_member(refusal)
            or self._about_renewals_and_holds(refusal, task)
            or self._about_the_book(refusal, task)
            or (self.tr("This kiosk can’t do that."), self.tr("Please ask at the desk."))
        )

    def in_brief(self, code: Code) -> str:
        """For a list that the next person might see, so nothing about the member's account."""
        return {
            Code.ISBN_NOT_ITEM: self.tr("scan the library’s label"),
            Code.NOT_FOR_LOAN: self.tr("stays in the library"),
            Code.ON_LOAN_TO_OTHER: self.tr("on loan to someone else"),
            Code.HELD_FOR_OTHER: self.tr("held for another reader"),
            Code.SAME_TITLE: self.tr("a second copy"),
            Code.LIMIT_REACHED: self.tr("over the loan limit"),
            Code.HOLD_WAITING: self.tr("someone is waiting for it"),
            Code.RENEWAL_TOO_LATE: self.tr("too late to renew"),
            Code.RENEWAL_LIMIT: self.tr("no renewals left"),
            Code.RENEWAL_TOO_SOON: self.tr("the date would be no later"),
            Code.FEE_TO_ACCEPT: self.tr("it has a fee"),
            Code.OUTCOME_UNKNOWN: self.tr("it may not be recorded"),
        }.get(code, self.tr("ask at the desk"))

    def block(self, block: Block, currency: Currency | None) -> Words:
        """Why, and what lifts it."""
        match block.reason:
            case BlockReason.OVERDUE:
                return self.tr("A book is overdue."), self.tr("Return it to borrow again.")
            case BlockReason.EXCLUDED:
                return self.tr("A book was kept far too long."), self.tr(
                    "All your books must come back, and all fines be paid."
                )
            case BlockReason.SUSPENDED if block.through:
                return self.tr("A book was late."), self.tr(
                    "Borrowing is suspended through {}."
                ).format(self._formats.date(block.through))
            case BlockReason.OWING if block.amount and currency:
                owed = self.tr("You owe {}.").format(self._formats.money(block.amount, currency))
                return owed, self.tr("Pay at the desk to borrow again.")
            case BlockReason.OWING:
                return self.tr("There is a fine to pay."), self.tr(
                    "Pay at the desk to borrow again."
                )
        return self.tr("The library has paused your card."), self.tr("Please ask at the desk.")

    def _about_the_member(self, refusal: Refusal) -> Words | None:
        match refusal.code:
            case Code.UNKNOWN_CARD:
                return (
                    self.tr("We don’t know that barcode."),
                    self.tr("Scan your library card again. If it still fails, ask at the desk."),
                )
            case Code.CARD_LOST:
                return (
                    self.tr("This card was reported lost."),
                    self.tr("It no longer works. The desk will give you a new one."),
                )
            case Code.WRONG_PIN if refusal.limit != 0:
                return self.tr("That PIN is not right."), self._tries_left(refusal.limit)
            case Code.WRONG_PIN | Code.LOCKED_OUT:
                return (
                    self.tr("Too many wrong PINs."),
                    self.tr("This card is locked for a while. The desk can unlock it now."),
                )
            case Code.MEMBERSHIP_EXPIRED:
                return (
                    self.tr("Your membership has ended."),
                    self.tr("You can renew it at the desk."),
                )
            case Code.MEMBER_BLOCKED:
                # With no amount, which a queue could read. The account has it, and every remedy.
                blocks = [self.block(block, None) for block in refusal.blocks]
                said = [why for why, _ in blocks] if len(blocks) > 1 else [*sum(blocks, ())]
                advice = [*said, self.tr("Please ask at the desk.")] if len(blocks) != 1 else said
                return self.tr("You can’t borrow just now."), " ".join(advice)
            case Code.DUPLICATE if refusal.field == "isbn":
                return self.tr("Someone has suggested it already."), self.tr(
                    "The library will consider it. Thank you."
                )
        return None

    def _about_renewals_and_holds(self, refusal: Refusal, task: Task) -> Words | None:
        bring_back = self.tr("Please return it by its due date.")
        match refusal.code:
            case Code.HOLD_WAITING:
                return self.tr("Someone is waiting for it."), bring_back
            case Code.RENEWAL_LIMIT:
                return self.tr("It has no renewals left."), bring_back
            case Code.RENEWAL_TOO_LATE:
                return self.tr("It is too late to renew it."), self.tr("Please return it soon.")
            case Code.RENEWAL_TOO_SOON:
                return self.tr("Renewing would not give you any longer."), bring_back
            case Code.NOT_ON_LOAN | Code.NOT_YOUR_LOAN:
                return self.tr("It is not on loan to you."), self.tr("There is nothing to renew.")
            case Code.ITEM_AVAILABLE:
                return self.tr("A copy is on the shelf."), self.tr("Fetch it, and borrow it here.")
            case Code.DUPLICATE_HOLD:
                return self.tr("You are in the queue already."), self.tr(
                    "Your holds are in My account."
                )
            case Code.HOLD_QUEUE_FULL:
                return self.tr("The queue for this copy is full."), self.tr(
                    "Try another copy, or ask at the desk."
                )
            case Code.ALREADY_YOURS if task is Task.HOLD:
                return self.tr("You have it on loan."), self.tr("You can renew it in My account.")
            case Code.ITEM_UNAVAILABLE if task is Task.HOLD:
                return self.tr("No copy can be lent just now."), self.tr("Please ask at the desk.")
            case Code.OFFLINE_UNAVAILABLE if task in (Task.RENEW, Task.HOLD):
                return self.tr("This kiosk is offline."), self.tr(
                    "Try again later, or ask at the desk."
                )
        return None

    def _about_the_book(self, refusal: Refusal, task: Task) -> Words | None:
        match refusal.code:
            case Code.ISBN_NOT_ITEM:
                return (
                    self.tr("That is the publisher’s barcode."),
                    self.tr("Scan the library’s own label. Look inside the cover too."),
                )
            case Code.UNKNOWN_ITEM:
                return (
                    self.tr("We don’t know that barcode."),
                    self.tr("Scan the library’s label again. If it still fails, ask at the desk."),
                )
            case Code.NOT_FOR_LOAN:
                return (
                    self.tr("This book stays in the library."),
                    self.tr("You are welcome to read it here."),
                )
            case Code.ON_LOAN_TO_OTHER:
                return (
                    self.tr("It is on loan to someone else."),
                    self.tr("If you found it on a shelf, tap Return and scan it, then borrow it."),
                )
            case Code.HELD_FOR_OTHER:
                return (
                    self.tr("It is held for another reader."),
                    self.tr("Please put it in the staff bin."),
                )
            case Code.ITEM_UNAVAILABLE:
                return (
                    self.tr("This book is not ready to lend."),
                    self.tr("Please take it to the desk."),
                )
            case Code.SAME_TITLE:
                return (
                    self.tr("You have another copy of it."),
                    self.tr("Leave this one here, or return your other copy first."),
                )
            case Code.LIMIT_REACHED if task is not Task.OTHER:
                limit = self.tr("You have reached your limit of {}.").format(refusal.limit)
                return (
                    self.tr("You have reached your limit.") if refusal.limit is None else limit,
                    self.tr("Return a book to borrow this one, or ask at the desk."),
                )
            case Code.FEE_TO_ACCEPT:
                return self.tr("It has a fee, which you have not accepted."), self.tr(
                    "Try again if you change your mind."
                )
            case Code.DECLINED:
                return self.tr("The library’s system refused."), self.tr("Please ask at the desk.")
            case Code.OUTCOME_UNKNOWN:
                return self.tr("We can’t tell whether that went through."), self.tr(
                    "Please take the book to the desk before you leave."
                )
            case Code.WRONG_CLOCK:
                return (
                    self.tr("The library’s clock needs checking."),
                    self.tr("Please ask at the desk. To return a book, tap Return."),
                )
            case Code.OFFLINE_UNAVAILABLE:
                return (
                    self.tr("This kiosk is offline, and can’t do that now."),
                    self.tr("Please ask at the desk. To return a book, tap Return."),
                )
        return None

    def _about_credentials(self, refusal: Refusal) -> Words | None:
        use_card = self.tr("Please use your card and PIN.")
        match refusal.code, refusal.field:
            case code, "visit" if code is not Code.CARD_LOST:
                return self.tr("You have been signed out."), self.tr(
                    "Your account was changed. Sign in again, or ask at the desk."
                )
            case Code.OFFLINE_UNAVAILABLE, "pin":
                return self.tr("This kiosk is offline, and can’t check your PIN."), self.tr(
                    "Please ask at the desk. To return a book, tap Return."
                )
            case Code.LOCKED_OUT, "terminal":
                return self.tr("Too many wrong PINs at this kiosk."), self.tr(
                    "Your card is not locked. Wait half a minute, then try again."
                )
            case Code.UNKNOWN_EYE, _:
                return self.tr("We didn’t recognise you."), self.tr(
                    "Try again, or use your card and PIN."
                )
            case Code.LOCKED_OUT, "eye":
                return self.tr("Too many tries."), self.tr(
                    "Wait a little, or use your card and PIN."
                )
            case Code.KEY_UNAVAILABLE, _:
                return self.tr("That isn’t possible just now."), use_card
            case Code.CAPTURES_DIFFER, _:
                return self.tr("Those two did not match."), self.tr(
                    "Start again, with the same eye both times."
                )
            case Code.EYE_TAKEN, _:
                return self.tr("We can’t enrol this eye."), self.tr(
                    "Try your other eye, or ask at the desk."
                )
            case Code.UNKNOWN_CARD, "document":
                return self.tr("That ID is not linked to a card."), self.tr(
                    "Sign in with your card, and you can link it."
                )
            case Code.NOT_AN_ID, _:
                return self.tr("That is not an ID’s barcode."), self.tr(
                    "Scan a driving licence, or a campus or staff card."
                )
            case Code.DUPLICATE, "document":
                return self.tr("That ID can’t be linked."), self.tr("Please ask at the desk.")
        return None

    def _tries_left(self, tries: int | None) -> str:
        if tries == 1:
            return self.tr("You have one more try before the card is locked.")
        if tries == 2:
            return self.tr("You have two more tries. The desk can reset your PIN.")
        return self.tr("Try again. If you have none, or forgot it, ask at the desk.")
