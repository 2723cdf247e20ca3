"""The answer to a request that the library refuses: a stable code, and the facts behind it."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto
from typing import TypeVar

from circulation.errors import LendpointError
from circulation.money import Currency
from circulation.terms import BlockReason, CopyStatus, RoutingReason

_Result = TypeVar("_Result")


class Code(StrEnum):
    """Why a request was refused. Where several apply, the first is given. None is ever renamed."""

    UNKNOWN_CARD = auto()
    CARD_LOST = auto()
    WRONG_PIN = auto()
    LOCKED_OUT = auto()
    MEMBERSHIP_EXPIRED = auto()
    MEMBER_BLOCKED = auto()
    ISBN_NOT_ITEM = auto()
    UNKNOWN_ITEM = auto()
    ALREADY_YOURS = auto()
    NOT_FOR_LOAN = auto()
    ON_LOAN_TO_OTHER = auto()
    HELD_FOR_OTHER = auto()
    ITEM_UNAVAILABLE = auto()
    SAME_TITLE = auto()
    LIMIT_REACHED = auto()
    NOT_ON_LOAN = auto()
    NOT_YOUR_LOAN = auto()
    HOLD_WAITING = auto()
    RENEWAL_TOO_LATE = auto()
    RENEWAL_LIMIT = auto()
    RENEWAL_TOO_SOON = auto()
    ITEM_AVAILABLE = auto()
    DUPLICATE_HOLD = auto()
    HOLD_QUEUE_FULL = auto()
    NOT_ALLOWED = auto()
    OFFLINE_UNAVAILABLE = auto()

    WRONG_PASSWORD = auto()
    INVALID = auto()
    NOT_FOUND = auto()
    DUPLICATE = auto()
    CALL_NUMBER_IN_USE = auto()
    CHANGED_BY_OTHER = auto()
    IN_USE = auto()
    LAST_ADMIN = auto()
    WRONG_STATUS = auto()
    CARD_ACTIVE = auto()
    MORE_THAN_OWED = auto()
    PAY_WHOLE = auto()
    COPY_STILL_OUT = auto()
    NIGHTLY_BEHIND = auto()
    ID_REUSED = auto()
    ALREADY_APPLIED = auto()
    WRONG_CLOCK = auto()
    NOT_AN_ID = auto()
    KEY_UNAVAILABLE = auto()
    UNKNOWN_EYE = auto()
    POOR_CAPTURE = auto()
    TOO_FEW_CAPTURES = auto()
    CAPTURES_DIFFER = auto()
    EYE_TAKEN = auto()
    NO_CONSENT = auto()
    NO_EMAIL = auto()
    FEE_TO_ACCEPT = auto()
    DECLINED = auto()
    OUTCOME_UNKNOWN = auto()


@dataclass(frozen=True)
class Item:
    """A copy, as anyone may see it."""

    barcode: str
    title: str
    authors: tuple[str, ...]
    status: CopyStatus
    location: str = ""
    call_number: str = ""


@dataclass(frozen=True)
class Block:
    """One reason why a member may not borrow."""

    reason: BlockReason
    through: date | None = None
    amount: int | None = None


@dataclass(frozen=True)
class Routing:
    """Why a returned copy goes in the staff bin, and not back on the shelf."""

    reason: RoutingReason
    #: The department or branch that it is for.
    destination: str = ""
    #: For the slip: the last digits of the holder's card, and never more.
    holder: str = ""
    pickup_by: date | None = None


@dataclass(frozen=True)
class Fee:
    """What a loan would cost. The amount is None where the library's system does not say."""

    amount: int | None
    currency: Currency


@dataclass(frozen=True)
class Refusal:
    """The answer to a refused request. Screens turn it into a sentence and a next step."""

    code: Code
    #: For staff: what stands in the way, and the form field at fault.
    detail: str = ""
    field: str = ""
    item: Item | None = None
    #: The borrower's own due date; never another member's.
    due: date | None = None
    #: The limit that was reached; for a wrong PIN, the tries that are left.
    limit: int | None = None
    blocks: tuple[Block, ...] = ()
    #: Of a copy that was handed in although it was not on loan.
    routing: Routing | None = None
    fee: Fee | None = None
    #: For the borrower, in the words of the library's own system.
    message: str = ""


class RefusedError(LendpointError):
    """The library refused a request that the caller expected it to grant."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.detail or f"Refused: {refusal.code}.")
        self.refusal = refusal


def granted(answer: _Result | Refusal) -> _Result:
    """Returns the result, or raises RefusedError if the answer is a refusal."""
    if isinstance(answer, Refusal):
        raise RefusedError(answer)
    return answer
