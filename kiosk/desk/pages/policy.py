"""The policy: its classes and rules at a glance, and its text to edit."""

from typing import NamedTuple

from PySide6.QtCore import Qt

from backend_client.backend import RefusedError
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.policies.policy import MemberClass, Policy, parse_policy, ready_made
from circulation.refusals import Code, Refusal
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.pages.policy_words import rules_of
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.boxes import card, column, empty, holder, row
from kiosk.desk.widgets.fields import Choice, Paragraph
from kiosk.desk.widgets.form import Form, Values
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.table import Command, Table
from kiosk.desk.widgets.text import Line, Words


class _Class(NamedTuple):
    name: str
    terms: MemberClass


class PolicyPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._classes, self._rules = _classes(desk), column(gap=10, margin=22)
        self.setLayout(column((self._classes, 1), card(self._rules)))
        self.setFocusProxy(self._classes)

    def refresh(self) -> None:
        self._classes.refresh()
        self.desk.calls.read(self, _in_force, self._spell_out, lambda error: empty(self._rules))

    def _spell_out(self, policy: Policy) -> None:
        self.desk.policy = policy  # another desk may have changed it
        empty(self._rules)
        for topic, rules in rules_of(policy).items():
            name = Line(topic, "strong")
            name.setFixedWidth(90)
            name.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._rules.addWidget(holder(row(name, (Words(rules, "soft"), 1))))


def _in_force(ask: Ask) -> Policy:
    return parse_policy(ask(GetPolicy()))


def _classes(desk: Desk) -> Table:
    def pages(ask: Ask, start: int, limit: int) -> list[_Class]:
        return [_Class(*each) for each in _in_force(ask).classes.items()][start : start + limit]

    def edit() -> None:
        desk.fetch(
            lambda ask: (ask(GetPolicy()), ready_made()), lambda got: desk.open(_Editor(desk, *got))
        )

    def renewals(each: _Class) -> object:
        return "No limit" if each.terms.renewals is None else each.terms.renewals

    return Table(
        desk,
        lambda: pages,
        [
            columns.main("Class", lambda each: wording.term(each.name)),
            columns.number("Loans at a time", "terms.loan_limit"),
            columns.number("Days a loan", "terms.loan_days"),
            columns.number("Renewals", renewals),
            columns.number(
                "Days a renewal", lambda each: each.terms.renewal_days or each.terms.loan_days
            ),
        ],
        nothing="",
        about="The policy sets each class’s terms, and the rules for holds, lateness and fines.",
        commands=[Command("Edit the policy", edit, "primary", keys="Ctrl+E")],
    )


class _Editor(Form):
    def __init__(self, desk: Desk, text: str, others: dict[str, str]) -> None:
        self._in_force = text
        starts = [
            (text, "The policy in force"),
            *((each, f"Ready-made: {name}") for name, each in others.items()),
        ]
        source = Choice("source", "Start from", starts, span=1)
        editor = Paragraph("text", "Policy", span=3, lines=19)
        editor.box.setProperty("role", "code")
        source.list.activated.connect(editor.box.selectAll)  # replaced so that Ctrl+Z undoes it
        source.list.activated.connect(lambda: editor.box.insertPlainText(source.read()))
        about = "It takes effect at once. Due dates that have been given already stand."
        super().__init__(
            desk,
            "Edit the policy",
            [source, editor],
            self._set,
            self._adopt,
            start={"text": text},
            about=about,
            across=3,
        )
        self.first_focus = editor

    def refused(self, refusal: Refusal) -> None:
        if refusal.code is Code.CHANGED_BY_OTHER:
            why = "Someone else changed the policy while you had it open. Nothing was overwritten."
            self.say(f"{why} Copy your changes, cancel, and edit it again.", Tone.CAREFUL)
        else:
            super().refused(refusal)

    def _set(self, ask: Ask, values: Values) -> Policy:
        text = values["text"] + "\n"
        if ask(GetPolicy()) not in (self._in_force, text):
            raise RefusedError(Refusal(Code.CHANGED_BY_OTHER))
        ask(SetPolicy(text))
        return parse_policy(text)

    def _adopt(self, policy: Policy) -> None:
        self.desk.policy = policy
        self.desk.did("The policy is in force.")
