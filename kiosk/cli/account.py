"""Accounts and refusals, as the command line puts them to staff."""

from circulation.operations.accounts import Account
from circulation.refusal_wording import word_blocks, word_refusal
from circulation.refusals import Refusal
from circulation.terms import HoldState


def refusal_text(refusal: Refusal) -> str:
    due = f" It is due {refusal.due}." if refusal.due else ""
    return f"Refused ({refusal.code}). {refusal.detail or word_refusal(refusal)}{due}"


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
        lines.append(f"Blocked: {word_blocks(account.blocks)}")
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
