"""Words each refusal for staff: at the desk, on the command line and among offline breaches.

A new refusal code needs a row here and, unless it is `staff_only`, a translated one in
`kiosk.borrower.window.words.reasons`. A test names any code that lacks either.
"""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason


class RefusalWording(NamedTuple):
    """What staff are told about one refusal code."""

    reason: str
    #: The next step, where the desk app has a page for it.
    at_the_desk: str = ""
    #: What is recorded when an offline kiosk went ahead against this rule.
    breach: str = ""
    #: True if a kiosk needs no words of its own for it. It says to ask at the desk.
    staff_only: bool = False


_Words = RefusalWording


def _staff_only(reason: str, breach: str = "") -> RefusalWording:
    return RefusalWording(reason, breach=breach, staff_only=True)


WORDING = {
    Code.UNKNOWN_CARD: _Words(
        "No card has this number.",
        breach="This card is no member's, or its member was removed. Nothing was recorded.",
    ),
    Code.CARD_LOST: _Words(
        "This card was reported lost, and never works again.",
        breach="The card had been reported lost.",
    ),
    Code.WRONG_PIN: _Words("The PIN is wrong."),
    Code.LOCKED_OUT: _Words(
        "Too many wrong tries.", "Wait a while, or ask an admin for a new password."
    ),
    Code.MEMBERSHIP_EXPIRED: _Words(
        "The membership has ended.", "Renew it on the member's page.", "The membership had ended."
    ),
    Code.MEMBER_BLOCKED: _Words(
        "The member is blocked. {blocks}", breach="The member was blocked."
    ),
    Code.ISBN_NOT_ITEM: _Words("That is the publisher's ISBN. Scan the library's own label."),
    Code.UNKNOWN_ITEM: _Words("No copy has this barcode.", breach="No copy has this barcode."),
    Code.ALREADY_YOURS: _Words("The member has this on loan already."),
    Code.NOT_FOR_LOAN: _Words(
        "This is for use in the library only.", breach="The copy is for use in the library only."
    ),
    Code.ON_LOAN_TO_OTHER: _Words("It is on loan to someone else. Return it first."),
    Code.HELD_FOR_OTHER: _Words(
        "It is on the hold shelf for someone else.",
        breach="The copy was held for someone else, who keeps their place in the queue.",
    ),
    Code.ITEM_UNAVAILABLE: _Words(
        "This copy is {status}.",
        "Change that on the copy's page first.",
        "The copy was not in a status that may be lent.",
    ),
    Code.SAME_TITLE: _Words(
        "The member has another copy of this title.",
        breach="The member has another copy of this title.",
    ),
    Code.LIMIT_REACHED: _Words(
        "The member is at their limit of {limit} loans.",
        breach="It took the member past their limit of loans.",
    ),
    Code.NOT_ON_LOAN: _Words(
        "This copy is not on loan.",
        breach="The member did not have this copy on loan, so nothing was renewed.",
    ),
    Code.NOT_YOUR_LOAN: _Words("This copy is on loan to someone else."),
    Code.HOLD_WAITING: _Words(
        "Someone has a hold on it, so it cannot be renewed.", breach="A hold was waiting for it."
    ),
    Code.RENEWAL_TOO_LATE: _Words(
        "The last day to renew it has passed.", breach="The last day to renew had passed."
    ),
    Code.RENEWAL_LIMIT: _Words(
        "It has been renewed as often as the policy allows ({limit}).",
        breach="It had been renewed as often as the policy allows.",
    ),
    Code.RENEWAL_TOO_SOON: _Words("Renewing it today would not make it due any later."),
    Code.ITEM_AVAILABLE: _Words("A copy is on the shelf, so no hold is needed."),
    Code.DUPLICATE_HOLD: _Words("The member has a hold on it already."),
    Code.HOLD_QUEUE_FULL: _Words("It has as many holds as the policy allows ({limit})."),
    Code.NOT_ALLOWED: _staff_only("Only an admin may do this."),
    Code.OFFLINE_UNAVAILABLE: _Words("This cannot be done offline."),
    Code.WRONG_PASSWORD: _staff_only("The login or the password is wrong."),
    Code.INVALID: _staff_only("That is not valid.", "The event could not be recorded."),
    Code.NOT_FOUND: _staff_only("There is no such record."),
    Code.DUPLICATE: _Words("There is one like it already."),
    Code.CALL_NUMBER_IN_USE: _staff_only("That call number is in use."),
    Code.CHANGED_BY_OTHER: _staff_only("Someone else has changed it meanwhile."),
    Code.IN_USE: _staff_only("It is still in use."),
    Code.LAST_ADMIN: _staff_only("The library must keep at least one admin."),
    Code.WRONG_STATUS: _staff_only("Its status does not allow that."),
    Code.CARD_ACTIVE: _staff_only("The member has a card that works."),
    Code.MORE_THAN_OWED: _staff_only("That is more than is owed."),
    Code.PAY_WHOLE: _staff_only("The fine must be paid whole."),
    Code.COPY_STILL_OUT: _staff_only("The copy is still on loan."),
    Code.NIGHTLY_BEHIND: _staff_only("The nightly job is behind."),
    Code.ID_REUSED: _staff_only("That request id was used for another request."),
    Code.ALREADY_APPLIED: _staff_only("That has been done already."),
    Code.WRONG_CLOCK: _Words(
        "The clock needs checking.",
        breach="The due date shown was far from the policy's. A past one is reset.",
    ),
    Code.NOT_AN_ID: _Words("This barcode cannot serve as an ID."),
    Code.KEY_UNAVAILABLE: _Words("The library's key cannot be read. Run `lendpoint doctor`."),
    Code.UNKNOWN_EYE: _Words("This eye is not enrolled."),
    Code.POOR_CAPTURE: _staff_only("Fewer than two of the pictures are good enough."),
    Code.TOO_FEW_CAPTURES: _staff_only("It takes two good pictures of the eye."),
    Code.CAPTURES_DIFFER: _Words("The pictures are not of the same eye."),
    Code.EYE_TAKEN: _Words("This eye is enrolled to another member."),
    Code.NO_CONSENT: _staff_only("An eye is enrolled only with the member's consent."),
    Code.NO_EMAIL: _staff_only("No e-mail can be sent to this member."),
    Code.FEE_TO_ACCEPT: _Words("It has a fee, which the member has not accepted."),
    Code.DECLINED: _Words("The server refused, for a reason that this program cannot show."),
    Code.OUTCOME_UNKNOWN: _Words("No answer came, so it may or may not have been done."),
}
BLOCK_WORDING = {
    BlockReason.OVERDUE: "A loan is too long overdue.",
    BlockReason.SUSPENDED: "Suspended through {through}.",
    BlockReason.EXCLUDED: "Excluded until all is returned and paid.",
    BlockReason.OWING: "Owes more than the policy allows.",
    BlockReason.OTHER: "Blocked for a reason that this program is too old to show.",
}


def word_refusal(
    refusal: Refusal,
    day: Callable[[date], str] = str,
    term: Callable[[str], str] = lambda status: status.replace("_", " "),
) -> str:
    """Says why something was refused, from its code. `day` and `term` word a date and a status."""
    return WORDING[refusal.code].reason.format(
        blocks=word_blocks(refusal.blocks, day),
        limit=refusal.limit,
        status=refusal.item and term(refusal.item.status).lower(),
    )


def refusal_text(refusal: Refusal) -> str:
    """Words a refusal for a terminal, with its code and any due date."""
    due = f" It is due {refusal.due}." if refusal.due else ""
    return f"Refused ({refusal.code}). {refusal.detail or word_refusal(refusal)}{due}"


def word_blocks(blocks: tuple[Block, ...], day: Callable[[date], str] = str) -> str:
    """Says why a member may not borrow, in a sentence for each block."""
    return " ".join(
        BLOCK_WORDING[block.reason].format(through=block.through and day(block.through))
        for block in blocks
    )
