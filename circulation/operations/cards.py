"""Cards and PINs."""

from dataclasses import field
from datetime import date

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Barcode, Guess, Label, Pin, Who
from circulation.terms import CardState


class SetPin(Operation[None], access=Access.OWN):
    """Also unlocks the card. A member gives their `old` PIN, however they signed in."""

    member: Who
    pin: Pin = field(repr=False)
    old: Guess | None = field(default=None, repr=False)


class Unlock(Operation[None], access=Access.LIBRARIAN):
    """Forgets a member's wrong PINs."""

    member: Who


class Card(Record):
    barcode: str
    state: CardState
    issued: date


class IssueCard(Operation[Card], access=Access.LIBRARIAN):
    """M1. With no barcode, one is generated (M2)."""

    member: Who
    barcode: Barcode = ""


class ListCards(Listing[Card], access=Access.LIBRARIAN, effect=Effect.READS):
    """Newest first."""

    member: Who


class ReportCardLost(Operation[Card], access=Access.LIBRARIAN):
    """M1: it never works again."""

    card: Label


class DestroyCard(Operation[None], access=Access.LIBRARIAN):
    """M1: only a card that is not active. Its number is never used again."""

    card: Label
