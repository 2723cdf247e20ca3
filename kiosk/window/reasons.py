"""Each refusal in a borrower's words: why, and what to do next."""

from PySide6.QtCore import QObject

from circulation.money import Currency
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason
from kiosk.window.formats import long_date, money


class Reasons(QObject):
    def explain(self, refusal: Refusal, currency: Currency | None) -> tuple[str, str]:
        if about_credentials := self._about_credentials(refusal):
            return about_credentials
        match refusal.code:
            case Code.UNKNOWN_CARD:
                return (
                    self.tr("We don’t know that barcode."),
                    self.tr("Scan your library card again. If it still fails, ask at the desk."),
                )
            case Code.CARD_LOST:
                return (
                    self.tr("This card was reported lost."),
                    self.tr("It no longer works. The desk will give you a new one for free."),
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
                why = " ".join(self._block(block, currency) for block in refusal.blocks)
                return self.tr("You can’t borrow just now."), f"{why} {self.tr('Ask at the desk.')}"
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
                    self.tr("Please hand it in at the desk, where you can join the queue."),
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
            case Code.LIMIT_REACHED:
                return (
                    self.tr("You have reached your limit of {}.").format(refusal.limit),
                    self.tr("Return a book to borrow this one, or ask at the desk."),
                )
            case Code.OFFLINE_UNAVAILABLE:
                return (
                    self.tr("This kiosk can’t lend just now."),
                    self.tr("Please borrow at the desk. To return a book, tap Return."),
                )
        return self.tr("This kiosk can’t do that."), self.tr("Please ask at the desk.")

    def in_brief(self, code: Code) -> str:
        """For a list that the next person might see, so nothing about the member's account."""
        return {
            Code.ISBN_NOT_ITEM: self.tr("scan the library’s label"),
            Code.NOT_FOR_LOAN: self.tr("stays in the library"),
            Code.ON_LOAN_TO_OTHER: self.tr("on loan to someone else"),
            Code.HELD_FOR_OTHER: self.tr("held for another reader"),
            Code.SAME_TITLE: self.tr("a second copy"),
            Code.LIMIT_REACHED: self.tr("over the loan limit"),
        }.get(code, self.tr("ask at the desk"))

    def _about_credentials(self, refusal: Refusal) -> tuple[str, str] | None:
        use_card = self.tr("Please use your card and PIN.")
        match refusal.code, refusal.field:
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

    def _block(self, block: Block, currency: Currency | None) -> str:
        if block.reason is BlockReason.OVERDUE:
            return self.tr("An overdue book must come back first.")
        if block.reason is BlockReason.EXCLUDED:
            return self.tr("All your books must come back, and all fines be paid.")
        if block.through:
            day = long_date(block.through, weekday=False)
            return self.tr("Borrowing is suspended through {}.").format(day)
        if block.amount and currency:
            return self.tr("You owe {}.").format(money(block.amount, currency))
        return self.tr("There is a fine to pay.")
