"""Words each refusal for a borrower: why, and what to do next."""

from functools import cached_property

from PySide6.QtCore import QObject

from circulation.money import Currency
from circulation.operations.signing_in import VISIT_ENDED
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason
from kiosk.borrower.visit.results import Task
from kiosk.ui.localisation import Formats

Words = tuple[str, str]


class RefusalWords(QObject):
    """Explains refusals in one language."""

    def __init__(self, formats: Formats) -> None:
        super().__init__()
        self._formats = formats

    @cached_property
    def table(self) -> dict[Code | tuple[Code, str | Task], tuple[str, ...]]:
        """Why, what to do next, and perhaps a few words for the visit's list.

        A row whose key also has the refusal's field, or the task, is used before the plain one.
        """
        ask = self.tr("Please ask at the desk.")
        ask_or_return = self.tr("Please ask at the desk. To return a book, tap Return.")
        bring_back = self.tr("Please return it by its due date.")
        not_yours = self.tr("It is not on loan to you."), self.tr("There is nothing to renew.")
        offline = self.tr("This kiosk is offline."), self.tr("Try again later, or ask at the desk.")
        return {
            # Signing in
            Code.UNKNOWN_CARD: (
                self.tr("We don’t know that barcode."),
                self.tr("Scan your library card again. If it still fails, ask at the desk."),
            ),
            (Code.UNKNOWN_CARD, "document"): (
                self.tr("That ID is not linked to a card."),
                self.tr("Sign in with your card, and you can link it."),
            ),
            Code.CARD_LOST: (
                self.tr("This card was reported lost."),
                self.tr("It no longer works. The desk will give you a new one."),
            ),
            Code.WRONG_PIN: (
                self.tr("That PIN is not right."),
                self.tr("Try again. If you have none, or forgot it, ask at the desk."),
            ),
            Code.LOCKED_OUT: (
                self.tr("Too many wrong PINs."),
                self.tr("This card is locked for a while. The desk can unlock it now."),
            ),
            (Code.LOCKED_OUT, "terminal"): (
                self.tr("Too many wrong PINs at this kiosk."),
                self.tr("Your card is not locked. Wait half a minute, then try again."),
            ),
            (Code.LOCKED_OUT, "eye"): (
                self.tr("Too many tries."),
                self.tr("Wait a little, or use your card and PIN."),
            ),
            Code.MEMBERSHIP_EXPIRED: (
                self.tr("Your membership has ended."),
                self.tr("You can renew it at the desk."),
            ),
            Code.MEMBER_BLOCKED: (self.tr("You can’t borrow just now."), ask),
            # Loans
            Code.ISBN_NOT_ITEM: (
                self.tr("That is the publisher’s barcode."),
                self.tr("Scan the library’s own label. Look inside the cover too."),
                self.tr("scan the library’s label"),
            ),
            Code.UNKNOWN_ITEM: (
                self.tr("We don’t know that barcode."),
                self.tr("Scan the library’s label again. If it still fails, ask at the desk."),
            ),
            Code.NOT_FOR_LOAN: (
                self.tr("This book stays in the library."),
                self.tr("You are welcome to read it here."),
                self.tr("stays in the library"),
            ),
            Code.ON_LOAN_TO_OTHER: (
                self.tr("It is on loan to someone else."),
                self.tr("If you found it on a shelf, tap Return and scan it, then borrow it."),
                self.tr("on loan to someone else"),
            ),
            Code.HELD_FOR_OTHER: (
                self.tr("It is held for another reader."),
                self.tr("Please put it in the staff bin."),
                self.tr("held for another reader"),
            ),
            Code.ITEM_UNAVAILABLE: (
                self.tr("This book is not ready to lend."),
                self.tr("Please take it to the desk."),
            ),
            Code.SAME_TITLE: (
                self.tr("You have another copy of it."),
                self.tr("Leave this one here, or return your other copy first."),
                self.tr("a second copy"),
            ),
            Code.LIMIT_REACHED: (
                self.tr("You have reached your limit."),
                self.tr("Return a book to borrow this one, or ask at the desk."),
                self.tr("over the loan limit"),
            ),
            (Code.LIMIT_REACHED, Task.OTHER): (self.tr("This kiosk can’t do that."), ask),
            Code.FEE_TO_ACCEPT: (
                self.tr("It has a fee, which you have not accepted."),
                self.tr("Try again if you change your mind."),
                self.tr("it has a fee"),
            ),
            # Renewals and holds
            Code.HOLD_WAITING: (
                self.tr("Someone is waiting for it."),
                bring_back,
                self.tr("someone is waiting for it"),
            ),
            Code.RENEWAL_LIMIT: (
                self.tr("It has no renewals left."),
                bring_back,
                self.tr("no renewals left"),
            ),
            Code.RENEWAL_TOO_LATE: (
                self.tr("It is too late to renew it."),
                self.tr("Please return it soon."),
                self.tr("too late to renew"),
            ),
            Code.RENEWAL_TOO_SOON: (
                self.tr("Renewing would not give you any longer."),
                bring_back,
                self.tr("the date would be no later"),
            ),
            Code.NOT_ON_LOAN: not_yours,
            Code.NOT_YOUR_LOAN: not_yours,
            Code.ITEM_AVAILABLE: (
                self.tr("A copy is on the shelf."),
                self.tr("Fetch it, and borrow it here."),
            ),
            Code.DUPLICATE_HOLD: (
                self.tr("You are in the queue already."),
                self.tr("Your holds are in My account."),
            ),
            Code.HOLD_QUEUE_FULL: (
                self.tr("The queue for this copy is full."),
                self.tr("Try another copy, or ask at the desk."),
            ),
            (Code.ALREADY_YOURS, Task.HOLD): (
                self.tr("You have it on loan."),
                self.tr("You can renew it in My account."),
            ),
            (Code.ITEM_UNAVAILABLE, Task.HOLD): (self.tr("No copy can be lent just now."), ask),
            (Code.DUPLICATE, "isbn"): (
                self.tr("Someone has suggested it already."),
                self.tr("The library will consider it. Thank you."),
            ),
            # Eyes and IDs
            Code.UNKNOWN_EYE: (
                self.tr("We didn’t recognise you."),
                self.tr("Try again, or use your card and PIN."),
            ),
            Code.KEY_UNAVAILABLE: (
                self.tr("That isn’t possible just now."),
                self.tr("Please use your card and PIN."),
            ),
            Code.CAPTURES_DIFFER: (
                self.tr("Those two did not match."),
                self.tr("Start again, with the same eye both times."),
            ),
            Code.EYE_TAKEN: (
                self.tr("We can’t enrol this eye."),
                self.tr("Try your other eye, or ask at the desk."),
            ),
            Code.NOT_AN_ID: (
                self.tr("That is not an ID’s barcode."),
                self.tr("Scan a driving licence, or a campus or staff card."),
            ),
            (Code.DUPLICATE, "document"): (self.tr("That ID can’t be linked."), ask),
            # The library's own troubles
            Code.DECLINED: (self.tr("The library’s system refused."), ask),
            Code.OUTCOME_UNKNOWN: (
                self.tr("We can’t tell whether that went through."),
                self.tr("Please take the book to the desk before you leave."),
                self.tr("it may not be recorded"),
            ),
            Code.WRONG_CLOCK: (self.tr("The library’s clock needs checking."), ask_or_return),
            Code.OFFLINE_UNAVAILABLE: (
                self.tr("This kiosk is offline, and can’t do that now."),
                ask_or_return,
            ),
            (Code.OFFLINE_UNAVAILABLE, "pin"): (
                self.tr("This kiosk is offline, and can’t check your PIN."),
                ask_or_return,
            ),
            (Code.OFFLINE_UNAVAILABLE, Task.RENEW): offline,
            (Code.OFFLINE_UNAVAILABLE, Task.HOLD): offline,
        }

    def explain(self, refusal: Refusal, task: Task) -> Words:
        """Says why it was refused, and what to do next."""
        code, limit, table = refusal.code, refusal.limit, self.table
        if refusal.field == VISIT_ENDED and code is not Code.CARD_LOST:
            advice = self.tr("Your account was changed. Sign in again, or ask at the desk.")
            return self.tr("You have been signed out."), advice
        row = table.get((code, refusal.field)) or table.get((code, task))
        if row is None and code not in table:
            return self.tr("This kiosk can’t do that."), self.tr("Please ask at the desk.")
        why, advice, *_ = row or table[code]
        match code:
            case Code.WRONG_PIN if limit == 0:
                why, advice = table[Code.LOCKED_OUT]
            case Code.WRONG_PIN if limit == 1:
                advice = self.tr("You have one more try before the card is locked.")
            case Code.WRONG_PIN if limit == 2:
                advice = self.tr("You have two more tries. The desk can reset your PIN.")
            case Code.LIMIT_REACHED if limit is not None and task is not Task.OTHER:
                why = self.tr("You have reached your limit of {}.").format(limit)
            case Code.MEMBER_BLOCKED:
                # No amount is shown, since others in the queue could read it. The account has it.
                blocks = [self.block(block, None) for block in refusal.blocks]
                several = (*(reason for reason, _ in blocks), advice)
                advice = " ".join(blocks[0] if len(blocks) == 1 else several)
        return why, advice

    def in_brief(self, code: Code) -> str:
        """Gives a few words for a list. The next person may see it, so none is about the member."""
        return "".join(self.table.get(code, ())[2:]) or self.tr("ask at the desk")

    def block(self, block: Block, currency: Currency | None) -> Words:
        """Says why a member may not borrow, and what lifts the block."""
        match block.reason:
            case BlockReason.OVERDUE:
                return self.tr("A book is overdue."), self.tr("Return it to borrow again.")
            case BlockReason.EXCLUDED:
                remedy = self.tr("All your books must come back, and all fines be paid.")
                return self.tr("A book was kept far too long."), remedy
            case BlockReason.SUSPENDED if block.through:
                until = self.tr("Borrowing is suspended through {}.")
                return self.tr("A book was late."), until.format(self._formats.date(block.through))
            case BlockReason.OWING:
                why = self.tr("There is a fine to pay.")
                if block.amount and currency:
                    why = self.tr("You owe {}.").format(self._formats.money(block.amount, currency))
                return why, self.tr("Pay at the desk to borrow again.")
        return self.tr("The library has paused your card."), self.tr("Please ask at the desk.")
