"""Keeps staff accounts, and lists sign-ons and the audit trail."""

import re
from collections.abc import Sequence
from functools import partial

from circulation.operations.library import AuditEntry, ListAudit
from circulation.operations.staff import ListSignOns, ListStaff, RemoveStaff, SaveStaff, Staff
from circulation.terms import Role
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ChoiceField, ParagraphField, SecretField, TextField
from kiosk.desk.forms.form import Fields, Values, field_error
from kiosk.desk.forms.records import records
from kiosk.desk.pages import lookups
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Table
from kiosk.desk.widgets.text import Chip

_ROLE = columns.state(
    "Role",
    lambda each: Chip(
        wording.term(each.role), Tint.CALM if each.role is Role.ADMIN else Tint.PLAIN
    ),
    120,
)


def accounts(desk: Desk) -> Table:
    def form(account: Staff) -> Fields:
        empty = "Leave empty to keep theirs" if account.id else "At least 8 characters"
        return [
            TextField("name", "Name"),
            TextField("job_title", "Job title"),
            TextField("login", "Login"),
            ChoiceField(
                "role",
                "Role",
                [(each, wording.term(each)) for each in (Role.LIBRARIAN, Role.ADMIN)],
            ),
            SecretField("password", "Password", empty=empty),
            SecretField("again", "Password again"),
            TextField("email", "E-mail"),
            TextField("phone", "Phone"),
            ParagraphField("address", "Address"),
            lookups.pick_member(desk, "member_id", "The member record that they borrow with"),
        ]

    def save(ask: AskLibrary, account: Staff, others: Values) -> Staff:
        if others["password"] != others["again"]:
            raise field_error("again", "The two passwords differ.")
        return ask(SaveStaff(account, others["password"]))

    return records(
        desk,
        "staff account",
        ListStaff(),
        [
            columns.main("Name", "name", 3),
            columns.text("Login", "login"),
            _ROLE,
            columns.text("Job title", "job_title"),
            columns.text("E-mail", "email", 3),
        ],
        blank=Staff("", ""),
        form=form,
        save=save,
        remove=RemoveStaff,
        about="Librarians run the library. Admins also keep its staff, kiosks and policy.",
        across=2,
        consequence="They are signed off at once. Their name stays on what they did.",
    )


def sign_ons(desk: Desk) -> Table:
    return Table(
        desk,
        ListSignOns(),
        [
            columns.main("Name", "name"),
            _ROLE,
            columns.text("Where", "terminal"),
            columns.moment("Signed on", "started_at"),
            columns.moment("Signed off", lambda each: each.ended_at or Chip("Still on", Tint.GOOD)),
        ],
        nothing="Nobody has signed on.",
    )


def audit_trail(desk: Desk) -> Table:
    newest = 0
    only_changes = DropDown(
        [(True, "Changes"), (False, "Changes, and what staff looked at")], "Show"
    )

    def pages(changes: bool, ask: AskLibrary, start: int, limit: int) -> Sequence[AuditEntry]:
        """Fetches a page, counted from the first page's top, since reading adds to the trail."""
        nonlocal newest
        page = ask(ListAudit(newest + 1 if start else None, changes, start=start, limit=limit))
        if page and not start:
            newest = page[0].id
        return page

    return Table(
        desk,
        lambda: partial(pages, only_changes.value),
        [
            columns.moment("When", "done_at"),
            columns.text("Who", lambda entry: entry.name or entry.done_by),
            columns.text("Where", "terminal"),
            columns.main(
                "What", lambda entry: re.sub(r"\B(?=[A-Z])", " ", entry.operation).capitalize(), 3
            ),
            columns.text("Record", "record"),
            columns.text("Detail", "detail", 3),
        ],
        nothing="Nothing has been done yet.",
        filters=[only_changes],
    )
