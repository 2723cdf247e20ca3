"""Accounts and refusals, as the command line puts them to staff."""

from circulation.operations.accounts import Account
from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason, HoldState

_REASONS = {
    Code.UNKNOWN_CARD: "No card has this barcode.",
    Code.CARD_LOST: "This card was reported lost.",
    Code.MEMBERSHIP_EXPIRED: "The membership has ended.",
    Code.MEMBER_BLOCKED: "The member is blocked: {blocks}.",
    Code.ISBN_NOT_ITEM: "That is the publisher's ISBN. Give the barcode on the library's label.",
    Code.UNKNOWN_ITEM: "No copy has this barcode.",
    Code.ALREADY_YOURS: "The member already has this on loan.",
    Code.NOT_FOR_LOAN: "This copy is for use in the library only.",
    Code.ON_LOAN_TO_OTHER: "This copy is on loan to someone else. Return it first.",
    Code.HELD_FOR_OTHER: "This copy is on the hold shelf for someone else.",
    Code.ITEM_UNAVAILABLE: "This copy is {status}.",
    Code.SAME_TITLE: "The member already has another copy of this title.",
    Code.LIMIT_REACHED: "The member has reached their limit of {limit} loans.",
    Code.NOT_ON_LOAN: "This copy is not on loan.",
    Code.NOT_YOUR_LOAN: "This copy is on loan to someone else.",
    Code.HOLD_WAITING: "A hold is waiting for it.",
    Code.RENEWAL_TOO_LATE: "The last day to renew has passed.",
    Code.RENEWAL_LIMIT: "It has been renewed as often as the policy allows ({limit}).",
    Code.RENEWAL_TOO_SOON: "A renewal today would not make the due date later.",
    Code.ITEM_AVAILABLE: "A copy is on the shelf, so no hold is needed.",
    Code.DUPLICATE_HOLD: "The member already has a hold on it.",
    Code.HOLD_QUEUE_FULL: "It has as many holds as the policy allows ({limit}).",
    Code.NO_CONSENT: "An eye is enrolled only with the member's consent.",
    Code.POOR_CAPTURE: "Fewer than two of the pictures are good enough.",
    Code.TOO_FEW_CAPTURES: "It takes two pictures of the eye.",
    Code.CAPTURES_DIFFER: "The pictures are not all of the same eye.",
    Code.EYE_TAKEN: "This eye is enrolled to another member.",
}
_BLOCKS = {
    BlockReason.OVERDUE: "a loan is overdue",
    BlockReason.SUSPENDED: "suspended through {through}",
    BlockReason.EXCLUDED: "excluded until all is returned and paid",
    BlockReason.OWING: "owes more than the policy allows",
    BlockReason.OTHER: "for another reason",
}


def refusal_text(refusal: Refusal) -> str:
    reason = _REASONS.get(refusal.code, "").format(
        blocks=_blocks(refusal.blocks),
        limit=refusal.limit,
        status=refusal.item and refusal.item.status.replace("_", " "),
    )
    due = f" It is due {refusal.due}." if refusal.due else ""
    return f"Refused ({refusal.code}). {refusal.detail or reason}{due}"


def account_json(account: Account) -> dict[str, object]:
    return {
        "name": account.name,
        "class": account.member_class,
        "expires": account.expires,
        "expired": account.expired,
        "blocked": bool(account.blocks),
        "blocks": [{"reason": each.reason, "through": each.through} for each in account.blocks],
        "owed": account.currency.decimal(account.owed),
        "currency": account.currency.code,
        "loans": [
            {
                "barcode": loan.item.barcode,
                "title": loan.item.title,
                "due": loan.due,
                "renewals": loan.renewals,
                "overdue_by": loan.overdue_by,
            }
            for loan in account.loans
        ],
        "holds": [
            {
                "barcode": hold.barcode,
                "title": hold.title,
                "state": hold.state,
                "place": hold.place,
                "pickup_by": hold.pickup_by,
            }
            for hold in account.holds
        ],
    }


def account_text(account: Account) -> str:
    lines = [f"{account.name} ({account.member_class})"]
    if account.expired:
        lines.append("The membership has ended.")
    elif account.expires:
        lines.append(f"Member through {account.expires}")
    if account.blocks:
        lines.append(f"Blocked: {_blocks(account.blocks)}")
    lines.append(f"Owes {account.currency.decimal(account.owed)} {account.currency.code}")
    lines.append(f"Loans: {len(account.loans)} of {account.loan_limit}")
    for loan in account.loans:
        due = "OVERDUE since" if loan.overdue_by else "due"
        lines.append(f"  {loan.item.barcode}  {due} {loan.due}  {loan.item.title}")
    lines.append(f"Holds: {len(account.holds)}")
    for hold in account.holds:
        ready = hold.state is HoldState.READY
        through = f" through {hold.pickup_by}" if hold.pickup_by else ""
        state = f"ready{through}" if ready else f"number {hold.place} in the queue"
        lines.append(f"  {hold.barcode or 'any copy'}  {state}  {hold.title}")
    return "\n".join(lines)


def _blocks(blocks: tuple[Block, ...]) -> str:
    return "; ".join(_BLOCKS[block.reason].format(through=block.through) for block in blocks)
