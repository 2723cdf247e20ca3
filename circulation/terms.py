"""The library's fixed vocabulary, as enums. These values are stored, so none is ever renamed."""

from enum import StrEnum, auto
from typing import Literal

#: Whether an eye signs a member in by itself, in place of their card's PIN, or not at all.
EyeMode = Literal["alone", "with_card", "off"]


class CopyStatus(StrEnum):
    """Where a copy is, and so whether it can be lent."""

    AVAILABLE = auto()
    ON_LOAN = auto()
    ON_HOLD_SHELF = auto()
    OPEN_RESERVE = auto()
    CLOSED_RESERVE = auto()
    IN_REPAIR = auto()
    LIBRARY_USE_ONLY = auto()
    IN_PROCESSING = auto()
    MISSING = auto()
    LOST = auto()
    WITHDRAWN = auto()


class TitleKind(StrEnum):
    """Whether a title is a single volume, or a journal or series that volumes are part of."""

    VOLUME = auto()
    JOURNAL = auto()
    SERIES = auto()


class CardState(StrEnum):
    """Whether a card works. Only an active one does."""

    ACTIVE = auto()
    LOST = auto()
    DESTROYED = auto()


class LoanEnding(StrEnum):
    """How a loan ended."""

    RETURNED = auto()
    LOST = auto()
    WRITTEN_OFF = auto()
    #: The copy was next seen with another member, and no return is known.
    PASSED_ON = auto()
    #: The server made the loan, its reply was lost, and the kiosk told the borrower no.
    CANCELLED = auto()


class HoldState(StrEnum):
    """Whether a hold waits in the queue, has a copy ready on the hold shelf, or has ended."""

    WAITING = auto()
    READY = auto()
    CLOSED = auto()


class HoldEnding(StrEnum):
    """How a hold ended."""

    COLLECTED = auto()
    CANCELLED = auto()
    EXPIRED = auto()


class FineReason(StrEnum):
    """What a fine was charged for."""

    LATE_DAYS = auto()
    OVERDUE_STEP = auto()
    LOST_COPY = auto()
    DAMAGE = auto()


class SettlementKind(StrEnum):
    """Whether part of a fine was paid or waived."""

    PAYMENT = auto()
    WAIVER = auto()


class SanctionKind(StrEnum):
    """Whether a member may not borrow until a date, or until they have no loans and no debt."""

    SUSPENSION = auto()
    EXCLUSION = auto()


class BlockReason(StrEnum):
    """Why a member may not borrow."""

    OVERDUE = auto()
    SUSPENDED = auto()
    EXCLUDED = auto()
    OWING = auto()
    #: Only over SIP2, where the library's own system gives no reason that we know.
    OTHER = auto()


class RoutingReason(StrEnum):
    """Why a returned copy does not go back on the shelf."""

    HOLD = auto()
    OTHER_DEPARTMENT = auto()
    #: Staff should look at it, for any other reason.
    STAFF = auto()


class NoticeKind(StrEnum):
    """What a notice tells a member."""

    DUE_SOON = auto()
    OVERDUE = auto()
    HOLD_READY = auto()
    HOLD_EXPIRED = auto()
    FINE = auto()


class NoticeState(StrEnum):
    """How far a notice has got on its way by mail or on paper."""

    PENDING = auto()
    SENT = auto()
    TO_PRINT = auto()
    PRINTED = auto()
    OUTDATED = auto()


class EventKind(StrEnum):
    """What a kiosk did without the server."""

    CHECKOUT = auto()
    RENEWAL = auto()
    RETURN = auto()
    #: A member scanned a book that the kiosk already had as theirs.
    RESCAN = auto()
    WRONG_PIN = auto()
    #: The wrong PINs before it are no longer in a row.
    RIGHT_PIN = auto()
    #: A checkout whose reply was lost, and which the kiosk then refused.
    RETRACTION = auto()


class Claim(StrEnum):
    """Who has claimed a token, and so whether PIN verifiers and the library's key go with it."""

    #: As in 0.2.0: they go to whoever has the token.
    UNCLAIMED = auto()
    #: They go only to the machine that holds the kiosk's key.
    KIOSK = auto()
    #: A desk made first contact. They go nowhere, unless a kiosk with that desk's key claims it.
    DESK = auto()
    #: It was added for a desk. They never go anywhere.
    DESK_ONLY = auto()
    #: Staff have unbound its key. They go nowhere until the next claim.
    RESET = auto()


class OfflinePins(StrEnum):
    """Whose PINs a kiosk can check without its server."""

    ALL = auto()
    #: Members who have lately signed in at that kiosk.
    RECENT = auto()
    NONE = auto()


class Role(StrEnum):
    """The rights that a caller has."""

    ANYONE = auto()
    MEMBER = auto()
    LIBRARIAN = auto()
    ADMIN = auto()
