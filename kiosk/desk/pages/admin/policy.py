"""Shows the policy's classes, words its rules in sentences, and edits its text."""

from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import Qt

from backend_client.backend import RefusedError
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.policies.policy import MemberClass, OverdueStep, Policy, parse_policy, ready_made
from circulation.refusals import Code, Refusal
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ChoiceField, ParagraphField
from kiosk.desk.forms.form import Form, Values
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.layout import card, clear_layout, column, holder, row
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command, Table
from kiosk.desk.widgets.text import LineLabel, WrappedLabel


class _ClassRow(NamedTuple):
    """Holds one row of the table of classes."""

    name: str
    terms: MemberClass


class PolicyPage(DeskPage):
    """Shows each class's terms, and the other rules below them."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._classes, self._rules = _classes(desk), column(gap=10, margin=22)
        self.setLayout(column((self._classes, 1), card(self._rules)))
        self.setFocusProxy(self._classes)

    def refresh(self) -> None:
        self._classes.refresh()
        self.desk.calls.read(
            self, _in_force, self._show_rules, lambda error: clear_layout(self._rules)
        )

    def _show_rules(self, policy: Policy) -> None:
        self.desk.policy = policy  # another desk may have changed it
        clear_layout(self._rules)
        for topic, rules in rules_of(policy).items():
            name = LineLabel(topic, "strong")
            name.setFixedWidth(90)
            name.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._rules.addWidget(holder(row(name, (WrappedLabel(rules, "soft"), 1))))


def _in_force(ask: AskLibrary) -> Policy:
    return parse_policy(ask(GetPolicy()))


def _classes(desk: Desk) -> Table:
    def pages(ask: AskLibrary, start: int, limit: int) -> list[_ClassRow]:
        return [_ClassRow(*each) for each in _in_force(ask).classes.items()][start : start + limit]

    def edit() -> None:
        desk.fetch(
            lambda ask: (ask(GetPolicy()), ready_made()),
            lambda got: desk.open(_PolicyEditor(desk, *got)),
        )

    def renewals(each: _ClassRow) -> object:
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


class _PolicyEditor(Form):
    """Edits the policy's text, unless someone else has changed it meanwhile."""

    def __init__(self, desk: Desk, text: str, others: dict[str, str]) -> None:
        self._in_force = text
        starts = [
            (text, "The policy in force"),
            *((each, f"Ready-made: {name}") for name, each in others.items()),
        ]
        source = ChoiceField("source", "Start from", starts, span=1)
        editor = ParagraphField("text", "Policy", span=3, lines=19)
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
            self.say(f"{why} Copy your changes, cancel, and edit it again.", Tint.CAREFUL)
        else:
            super().refused(refusal)

    def _set(self, ask: AskLibrary, values: Values) -> Policy:
        text = values["text"] + "\n"
        if ask(GetPolicy()) not in (self._in_force, text):
            raise RefusedError(Refusal(Code.CHANGED_BY_OTHER))
        ask(SetPolicy(text))
        return parse_policy(text)

    def _adopt(self, policy: Policy) -> None:
        self.desk.policy = policy
        self.desk.did("The policy is in force.")


def rules_of(policy: Policy) -> dict[str, str]:
    """Words the policy's rules, as a paragraph for each topic."""
    topics = {
        "Loans": _loans(policy),
        "Renewals": _renewals(policy),
        "Holds": _holds(policy),
        "Lateness": _lateness(policy),
        "Members": _members(policy),
    }
    return {topic: " ".join(filter(None, sentences)) for topic, sentences in topics.items()}


def _loans(policy: Policy) -> list[str]:
    loans = policy.loans
    longer = " or ".join(map(_days, loans.staff_may_choose_days))
    return [
        f"A copy’s own period {loans.own_period} the class’s.",
        f"A member may {'' if loans.two_copies_of_a_title else 'not '}have two copies of a title.",
        f"No loan lasts over {_days(loans.longest_days)}." if loans.longest_days else "",
        f"Staff may lend for {longer}." if longer else "",
    ]


def _renewals(policy: Policy) -> list[str]:
    last = policy.renewals.last_day
    start = "the day it is made" if policy.renewals.counted_from == "today" else "the due date"
    apart = f"{_days(abs(last))} {'after' if last > 0 else 'before'} " if last else ""
    return [
        f"A renewal counts from {start}.",
        "" if last is None else f"The last day to renew is {apart}the due date.",
    ]


def _holds(policy: Policy) -> list[str]:
    holds = policy.holds
    return [
        f"A copy waits on the hold shelf for {_days(holds.pickup_days)}.",
        "" if holds.per_copy is None else f"It may have {wording.counted(holds.per_copy, 'hold')}.",
        "" if holds.while_another_copy_is_available else "None is held while another is available.",
    ]


def _lateness(policy: Policy) -> list[str]:
    overdue = policy.overdue
    late, owing = overdue.block_when_overdue_by, overdue.block_when_owing_over
    return [
        f"Each day late costs {_money(policy, overdue.daily_fine)}." if overdue.daily_fine else "",
        *(_step(policy, step) for step in overdue.steps),
        f"A loan that is {_days(late)} late blocks its borrower." if late else "",
        "" if owing is None else f"Owing over {_money(policy, owing)} blocks a member.",
        f"A fine is to be paid within {_days(policy.fines.pay_within_days)}.",
    ]


def _step(policy: Policy, step: OverdueStep) -> str:
    brings = (
        "a notice",
        f"{_days(step.suspend_days)} of suspension" if step.suspend_days else "",
        f"a fine of {_money(policy, step.fine)}" if step.fine else "",
        "exclusion" if step.exclude else "",
    )
    return f"At {_days(step.overdue_by)} late: {', '.join(filter(None, brings))}."


def _members(policy: Policy) -> list[str]:
    years, kept, guesses = policy.membership.years, policy.history.keep_days, policy.guesses
    return [
        f"A membership {'runs for ' + wording.counted(years, 'year') if years else 'has no end'}.",
        f"After {wording.counted(guesses.allowed, 'wrong PIN')}, a card is locked for "
        f"{wording.counted(guesses.lock_minutes, 'minute')}.",
        f"Borrowing history is kept{'' if kept is None else ' for ' + _days(kept)}.",
    ]


def _days(number: int) -> str:
    return wording.counted(number, "day")


def _money(policy: Policy, amount: Decimal) -> str:
    return wording.money(policy.currency.minor(amount), policy.currency)
