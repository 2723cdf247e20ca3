"""Operations on members' cards and PINs."""

from dataclasses import field
from datetime import date

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Barcode, Guess, Label, Pin, Who
from circulation.terms import CardState


class SetPin(Operation[None], access=Access.OWN):
    """Sets a member's PIN, unlocks their card and ends their other visits."""

    member: Who
    pin: Pin = field(repr=False)
    #: The present PIN. A member must give it, however they signed in. Staff need not.
    old: Guess | None = field(default=None, repr=False)


class Unlock(Operation[None], access=Access.LIBRARIAN):
    """Unlocks a card that wrong PINs have locked, and resets their count."""

    member: Who


class Card(Record):
    """A library card."""

    barcode: str
    state: CardState
    issued: date


class IssueCard(Operation[Card], access=Access.LIBRARIAN):
    """Gives a card to a member who has no active one and is not excluded."""

    member: Who
    #: Empty to have one generated.
    barcode: Barcode = ""


class ListCards(Listing[Card], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists a member's cards, newest first."""

    member: Who


class ReportCardLost(Operation[Card], access=Access.LIBRARIAN):
    """Marks a card as lost. It never works again, even if it is found."""

    card: Label


class DestroyCard(Operation[None], access=Access.LIBRARIAN):
    """Marks a card that is not active as destroyed. Its number is never used again."""

    card: Label
