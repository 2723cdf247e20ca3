"""Why something was not done, in words for staff, with the next step."""

import re

from backend_client.http import OutageError, RevokedError, SessionEndedError
from circulation.errors import LendpointError
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason
from devices.drivers import DeviceError
from kiosk.desk import wording
from kiosk.desk.calls import refusal_in
from kiosk.installation.logs import log_fault

_REASONS = {
    Code.UNKNOWN_CARD: "No card has this number.",
    Code.CARD_LOST: "This card was reported lost, and never works again.",
    Code.LOCKED_OUT: "Too many wrong tries. Wait a while, or ask an admin for a new password.",
    Code.MEMBERSHIP_EXPIRED: "The membership has ended. Renew it on the member’s page.",
    Code.MEMBER_BLOCKED: "The member is blocked. {blocks}",
    Code.ISBN_NOT_ITEM: "That is the publisher’s ISBN. Scan the library’s own label.",
    Code.UNKNOWN_ITEM: "No copy has this barcode.",
    Code.ALREADY_YOURS: "The member has this on loan already.",
    Code.NOT_FOR_LOAN: "This is for use in the library only.",
    Code.ON_LOAN_TO_OTHER: "It is on loan to someone else. Return it first.",
    Code.HELD_FOR_OTHER: "It is on the hold shelf for someone else.",
    Code.ITEM_UNAVAILABLE: "This copy is {status}. Change that on the copy’s page first.",
    Code.SAME_TITLE: "The member has another copy of this title.",
    Code.LIMIT_REACHED: "The member is at their limit of {limit} loans.",
    Code.NOT_ON_LOAN: "This copy is not on loan.",
    Code.NOT_YOUR_LOAN: "This copy is on loan to someone else.",
    Code.HOLD_WAITING: "Someone has a hold on it, so it cannot be renewed.",
    Code.RENEWAL_TOO_LATE: "The last day to renew it has passed.",
    Code.RENEWAL_LIMIT: "It has been renewed as often as the policy allows ({limit}).",
    Code.RENEWAL_TOO_SOON: "Renewing it today would not make it due any later.",
    Code.ITEM_AVAILABLE: "A copy is on the shelf, so no hold is needed.",
    Code.DUPLICATE_HOLD: "The member has a hold on it already.",
    Code.HOLD_QUEUE_FULL: "It has as many holds as the policy allows ({limit}).",
    Code.NOT_ALLOWED: "Only an admin may do this.",
    Code.WRONG_PASSWORD: "The login or the password is wrong.",
    Code.NOT_AN_ID: "This barcode cannot serve as an ID.",
    Code.KEY_UNAVAILABLE: "The library’s key cannot be read. Run `lendpoint doctor`.",
    Code.DECLINED: "The server refused, for a reason that this desk is too old to show.",
    Code.NO_CONSENT: "An eye is enrolled only with the member’s consent.",
    Code.TOO_FEW_CAPTURES: "It takes two good pictures of the eye.",
    Code.CAPTURES_DIFFER: "The pictures are not of the same eye.",
    Code.EYE_TAKEN: "This eye is enrolled to another member.",
}
_BLOCKS = {
    BlockReason.OVERDUE: "A loan is too long overdue.",
    BlockReason.SUSPENDED: "Suspended through {through}.",
    BlockReason.EXCLUDED: "Excluded until all is returned and paid.",
    BlockReason.OWING: "Owes more than the policy allows.",
    BlockReason.OTHER: "Blocked for a reason that this desk is too old to show.",
}
#: The engine writes for any caller. These put its commonest sentences in a librarian's words.
_PLAINER = (
    (r"^[a-z_0-9.]+: ", ""),
    (r"^String should have at least 1 character$", "This cannot be empty"),
    (r"^String should match pattern '\^\[0-9\]\{4\}\$'$", "It should be four digits"),
    (r"^(String |Tuple |Value )?should", "It should"),
    (r" after validation, not \d+", ""),
    (r"greater than or equal to", "at least"),
    (r"less than or equal to", "at most"),
    (r"^There is no number \d+ in .*", "It is no longer there. Someone may have removed it"),
    (r"\b([a-z]+)_([a-z]+)\b", r"\1 \2"),
)


def explain(error: Exception, *, reading: bool = False) -> str:
    if refusal := refusal_in(error):
        return refusal_words(refusal)
    if isinstance(error, OutageError):
        if reading:
            return "The server is away. This will show when it is back."
        if error.maybe_applied:
            return "The server is away, and may not have done this. It is safe to try again."
        return "The server is away, so nothing was done. Try again when it is back."
    if isinstance(error, SessionEndedError):
        return "Your sign-on had ended, so nothing was done. Try again."
    if isinstance(error, RevokedError):
        return "The server does not know this desk’s token. An admin must register the desk again."
    if isinstance(error, LendpointError | DeviceError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The system said'}: {error.strerror}."
    return log_fault(error)


def refusal_words(refusal: Refusal) -> str:
    if text := refusal.detail:
        if "\n" in text:  # a policy's mistakes, by their keys
            return text
        for pattern, plainer in _PLAINER:
            text = re.sub(pattern, plainer, text)
        return text if text.endswith(".") else f"{text}."
    reason = _REASONS.get(refusal.code, f"It was refused: {wording.term(refusal.code).lower()}.")
    status = refusal.item and wording.term(refusal.item.status).lower()
    due = f" It is due {wording.day(refusal.due)}." if refusal.due else ""
    blocks = block_words(refusal.blocks)
    return reason.format(blocks=blocks, limit=refusal.limit, status=status) + due


def block_words(blocks: tuple[Block, ...]) -> str:
    return " ".join(
        _BLOCKS.get(block.reason, "").format(through=block.through and wording.day(block.through))
        for block in blocks
    )
