"""Operations that sign members in and staff on, and sign both out."""

from dataclasses import field

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Guess, Id, Label, Line
from circulation.refusals import Item, Refusal
from circulation.terms import Role

#: The `field` of a refusal that was given because the caller's visit has been ended.
VISIT_ENDED = "visit"


class Identified(Record):
    """The card or the copy that a label stands for. Both are set if they share a number."""

    card: str | None
    item: Item | None
    #: True if the label was a linked ID. That stands for the card, and always needs the PIN.
    by_id: bool = False


class Identify(Operation[Identified], access=Access.ANYONE, effect=Effect.BROWSES):
    """Tells whether a label is a card's or a copy's. It says nothing about the member."""

    label: Label = field(repr=False)


class SignedIn(Record):
    """The member who has just signed in, with a summary of their account."""

    member_id: int
    card: str
    name: str
    #: A message that staff left for this visit.
    message: str
    loans: int
    #: None only over SIP2, where the library's system may not say.
    loan_limit: int | None
    currency: Currency
    #: What a checkout would be refused with, if the member may not borrow.
    barred: Refusal | None
    #: Whether `MailReceipt` can reach them.
    has_email: bool = False
    overdue: int = 0
    ready_holds: int = 0
    #: Identifies this visit. Once staff end it, refusals have `VISIT_ENDED` as their `field`.
    visit: str = field(default="", compare=False, repr=False)


class SignIn(Operation[SignedIn], access=Access.ANYONE):
    """Signs a member in, so that they are the caller. `pin` is None where none is asked for.

    A kiosk that has recognised an enrolled eye gives its id in place of the PIN, and where the
    library lets an eye sign in alone, an empty `card`.
    """

    card: Label
    pin: Guess | None = field(default=None, repr=False)
    eye: Id | None = None
    #: True for a visit that began offline. The member's message then waits for their next visit.
    resuming: bool = False


class SignedOn(Record):
    """The member of staff who has just signed on."""

    staff_id: int
    sign_on_id: int
    name: str
    role: Role


class SignOn(Operation[SignedOn], access=Access.ANYONE):
    """Signs a member of staff on, so that they are the caller."""

    login: Line = field(repr=False)  # people type their password here by mistake
    password: Guess = field(repr=False)


class SignOut(Operation[None], access=Access.ANYONE, effect=Effect.UPKEEP):
    """Ends a member's visit or a staff sign-on."""
