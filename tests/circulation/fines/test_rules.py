"""The pure rules of lateness (O0 to O4), and of who may borrow (C1)."""

import pytest

from circulation.fines.rules import due_steps, overdue_fine
from circulation.members.rules import exclusion_lifts, member_refusal, standing
from tests.circulation.policies.examples import (
    context,
    exclusion,
    loan,
    member,
    on,
    policy,
    said,
    suspension,
)


@pytest.mark.parametrize(
    ("name", "lent", "today", "days"),
    [
        ("basic", loan(), "03-19", []),
        ("basic", loan(), "03-20", ["03-20"]),
        ("basic", loan(), "03-22", ["03-20"]),
        ("public", loan(), "12-31", ["03-20", "03-23"]),
        ("university", loan("03-31"), "12-31", ["03-29", "04-04", "04-11", "04-18", "05-02"]),
        ("research", loan(), "12-31", ["03-20", "03-29", "04-19", "04-26"]),
        ("research", loan(steps_through=-2), "04-18", ["03-29"]),
        ("research", loan(steps_through=28), "12-31", ["04-26"]),
        ("university", loan("03-03"), "03-01", []),
        ("university", loan("03-03"), "03-03", ["03-02"]),
        ("university", loan("03-01"), "03-03", []),
        ("university", loan("03-22", renewed="03-20"), "03-22", ["03-21"]),
    ],
)
def test_each_step_falls_on_its_own_day_and_is_taken_once(name, lent, today, days):
    assert [said(each.day) for each in due_steps([lent], (), context(name, today))] == days


@pytest.mark.parametrize(
    ("loans", "recorded", "spans"),
    [
        ([loan("03-31")], [], ["04-11 04-24", "04-25 05-24"]),
        ([loan("03-31")], [suspension("04-01", "04-14")], ["04-15 04-28", "04-29 05-28"]),
        ([loan("03-31")], [suspension("03-01", "03-14")], ["04-11 04-24", "04-25 05-24"]),
        (
            [loan("04-02", of=2), loan("03-31")],
            [],
            ["04-11 04-24", "04-25 05-08", "05-09 06-07", "06-08 07-07"],
        ),
    ],
)
def test_O3_suspensions_run_one_after_another(loans, recorded, spans):
    steps = due_steps(loans, recorded, context("university", "04-20"))
    added = [each.suspension for each in steps if each.suspension]
    assert [f"{said(each.first_day)} {said(each.last_day)}" for each in added] == spans


@pytest.mark.parametrize(
    ("name", "returned", "fine"),
    [
        ("public", "03-30", 0),
        ("public", "03-31", 0),
        ("public", "04-04", 100),
        ("basic", "12-31", 0),
    ],
)
def test_O2_each_day_after_31_march_costs_the_daily_fine(name, returned, fine):
    assert overdue_fine(on("03-31"), on(returned), policy(name)) == fine


@pytest.mark.parametrize(
    ("name", "today", "loans", "others", "owed", "blocks"),
    [
        ("basic", "12-31", [loan()], {}, 0, []),
        ("public", "05-01", [loan()], {}, 1000, []),
        ("public", "05-02", [loan()], {}, 1025, ["owing"]),
        ("public", "03-24", [loan(), loan(of=2)], {"outstanding": 901}, 1001, ["owing"]),
        ("university", "04-03", [loan("03-31")], {}, 0, []),
        ("university", "04-04", [loan("03-31")], {}, 0, ["overdue"]),
        ("university", "05-01", [loan("03-31")], {}, 0, ["overdue", "suspended"]),
        ("university", "05-02", [loan("03-31")], {}, 6000, ["overdue", "suspended", "owing"]),
        (
            "university",
            "04-24",
            [],
            {"sanctions": [suspension("04-11", "04-24")]},
            0,
            ["suspended"],
        ),
        ("university", "04-25", [], {"sanctions": [suspension("04-11", "04-24")]}, 0, []),
        ("university", "04-10", [], {"sanctions": [suspension("04-11", "04-24")]}, 0, []),
        ("research", "04-25", [loan()], {}, 0, []),
        ("research", "04-26", [loan()], {}, 7000, ["excluded"]),
        ("research", "05-01", [], {"sanctions": [exclusion("04-26")]}, 0, ["excluded"]),
        ("research", "05-01", [], {"sanctions": [exclusion("04-26", "04-30")]}, 0, []),
    ],
)
def test_what_a_member_owes_and_why_they_are_blocked(name, today, loans, others, owed, blocks):
    rules = context(name, today)
    found = standing(member(rules, *loans, **others), rules)
    assert (found.owed, [each.reason for each in found.blocks]) == (owed, blocks)


@pytest.mark.parametrize(
    ("loans", "outstanding", "lifts"), [([], 0, True), ([loan()], 0, False), ([], 1, False)]
)
def test_O4_an_exclusion_lifts_with_no_loans_and_nothing_owed(loans, outstanding, lifts):
    assert exclusion_lifts(member(context("research"), *loans, outstanding=outstanding)) is lifts


@pytest.mark.parametrize(
    ("name", "today", "others", "expected"),
    [
        ("public", "03-01", {"registered": on("2026-03-01")}, "ok"),
        ("public", "03-02", {"registered": on("2026-03-01")}, "membership_expired"),
        ("public", "2029-02-28", {"registered": on("2028-02-29")}, "ok"),
        ("public", "2029-03-01", {"registered": on("2028-02-29")}, "membership_expired"),
        ("public", "2030-01-01", {"own_expiry": on("2035-01-01")}, "ok"),
        ("basic", "2030-01-01", {}, "ok"),
        ("basic", "03-02", {"own_expiry": on("03-01")}, "membership_expired"),
        ("public", "03-02", {"left_on": on("03-01"), "outstanding": 5000}, "membership_expired"),
        ("public", "03-02", {"outstanding": 5000}, "member_blocked"),
    ],
)
def test_C1_the_membership_runs_and_the_member_is_not_blocked(name, today, others, expected):
    rules = context(name, today)
    assert said(member_refusal(member(rules, **others), rules)) == expected
