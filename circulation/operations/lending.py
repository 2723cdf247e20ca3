"""Lending, renewing and taking back."""

from datetime import date

from pydantic import AwareDatetime

from circulation.operations.declaration import Access, Operation, Record
from circulation.operations.fields import Days, Label, Who
from circulation.refusals import Item


class Lent(Record):
    loan_id: int
    item: Item
    due: date


class Checkout(Operation[Lent], access=Access.OWN):
    """C1 to C7. Only staff give `days`, and only a period that the policy offers them."""

    member: Who
    item: Label
    days: Days | None = None


class Renew(Operation[Lent], access=Access.OWN):
    """R2. `days` is as for a checkout."""

    member: Who
    item: Label
    days: Days | None = None


class LoanClosed(Record):
    """`due` and `charged` are given only to the borrower and to staff."""

    item: Item
    due: date | None = None
    charged: int = 0


class Return(Operation[LoanClosed], access=Access.ANYONE):
    """R1. Staff may give an earlier moment, which undoes the overdue steps taken since."""

    item: Label
    at: AwareDatetime | None = None


class ReportLost(Operation[LoanClosed], access=Access.LIBRARIAN):
    """L1."""

    item: Label
