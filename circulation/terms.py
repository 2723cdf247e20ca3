"""The library's fixed vocabulary. These values are stored, so none is ever renamed."""

from enum import StrEnum, auto
from typing import Literal

#: Whether an eye signs a member in by itself, in place of their card's PIN, or not at all.
EyeMode = Literal["alone", "with_card", "off"]


class CopyStatus(StrEnum):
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
    VOLUME = auto()
    JOURNAL = auto()
    SERIES = auto()


class CardState(StrEnum):
    ACTIVE = auto()
    LOST = auto()
    DESTROYED = auto()


class LoanEnding(StrEnum):
    RETURNED = auto()
    LOST = auto()
    WRITTEN_OFF = auto()
    #: The copy was next seen with another member, and no return is known.
    PASSED_ON = auto()
    #: The server made the loan, its reply was lost, and the kiosk told the borrower no.
    CANCELLED = auto()


class HoldState(StrEnum):
    WAITING = auto()
    READY = auto()
    CLOSED = auto()


class HoldEnding(StrEnum):
    COLLECTED = auto()
    CANCELLED = auto()
    EXPIRED = auto()


class FineReason(StrEnum):
    LATE_DAYS = auto()
    OVERDUE_STEP = auto()
    LOST_COPY = auto()
    DAMAGE = auto()


class SettlementKind(StrEnum):
    PAYMENT = auto()
    WAIVER = auto()


class SanctionKind(StrEnum):
    SUSPENSION = auto()
    EXCLUSION = auto()


class BlockReason(StrEnum):
    OVERDUE = auto()
    SUSPENDED = auto()
    EXCLUDED = auto()
    OWING = auto()
    #: Only over SIP2, where the library's own system gives no reason that we know.
    OTHER = auto()


class RoutingReason(StrEnum):
    HOLD = auto()
    OTHER_DEPARTMENT = auto()
    #: Staff should look at it, for any other reason.
    STAFF = auto()


class NoticeKind(StrEnum):
    DUE_SOON = auto()
    OVERDUE = auto()
    HOLD_READY = auto()
    HOLD_EXPIRED = auto()
    FINE = auto()


class NoticeState(StrEnum):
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
    """Whose a token is, and so whether PIN verifiers and the library's key go with it."""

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
    ANYONE = auto()
    MEMBER = auto()
    LIBRARIAN = auto()
    ADMIN = auto()
