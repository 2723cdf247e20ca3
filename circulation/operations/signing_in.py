"""Who is at the terminal."""

from dataclasses import field

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Guess, Id, Label, Line
from circulation.refusals import Item, Refusal
from circulation.terms import Role

VISIT_ENDED = "visit"


class Identified(Record):
    """Both are set where a card and a copy share a number (I5)."""

    card: str | None
    item: Item | None
    #: The label was a linked ID. It stands for the card, and always needs the PIN.
    by_id: bool = False


class Identify(Operation[Identified], access=Access.ANYONE, effect=Effect.BROWSES):
    """Whether a label is a card's or a copy's. It says nothing about the member."""

    label: Label = field(repr=False)


class SignedIn(Record):
    member_id: int
    card: str
    name: str
    message: str
    loans: int
    #: None only over SIP2, where the library's system may not say.
    loan_limit: int | None
    currency: Currency
    #: What a checkout would be refused with, if the member may not borrow (C1).
    barred: Refusal | None
    #: Whether `MailReceipt` can reach them.
    has_email: bool = False
    overdue: int = 0
    ready_holds: int = 0
    #: Identifies this visit. Once staff end it, refusals have `VISIT_ENDED` as their `field`.
    visit: str = field(default="", compare=False, repr=False)


class SignIn(Operation[SignedIn], access=Access.ANYONE):
    """Makes a member the caller. `pin` is None where the library asks for none.

    A kiosk that has recognised an enrolled eye gives its id in place of the PIN, and where the
    library lets an eye sign in alone, an empty `card`.
    """

    card: Label
    pin: Guess | None = field(default=None, repr=False)
    eye: Id | None = None
    #: For a visit that began offline. The member's message then waits for their next.
    resuming: bool = False


class SignedOn(Record):
    staff_id: int
    sign_on_id: int
    name: str
    role: Role


class SignOn(Operation[SignedOn], access=Access.ANYONE):
    """Makes a member of staff the caller."""

    login: Line = field(repr=False)  # people type their password here by mistake
    password: Guess = field(repr=False)


class SignOut(Operation[None], access=Access.ANYONE, effect=Effect.UPKEEP):
    """Ends a member's visit or a staff sign-on."""
