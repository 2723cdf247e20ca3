import re
from pathlib import Path

import pytest
from pydantic import BaseModel

from circulation.errors import LendpointError, PolicyError
from circulation.policies import policy
from circulation.policies.policy import LONGEST_POLICY, parse_policy, policy_text, ready_made
from circulation.refusals import Code
from circulation.terms import CopyStatus

UNIVERSITY = ready_made()["university"]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        (
            "loan_limit = 20",
            "loan_limt = 20",
            "bachelor.loan_limt: unknown key (did you mean loan_limit?)",
        ),
        ("loan_limit = 20", "", "classes.bachelor.loan_limit: Field required"),
        ("loan_limit = 20", "loan_limit = -1", "classes.bachelor.loan_limit: should be greater"),
        (
            "loan_limit = 20",
            "loan_limit = true",
            "classes.bachelor.loan_limit: should be a valid int",
        ),
        ("loan_days = 60", "loan_days = 0", "classes.faculty.loan_days: should be greater"),
        ("loan_days = 60", "loan_days = 2.5", "classes.faculty.loan_days: should be a valid int"),
        (
            "renewals = 6",
            'renewals = "many"',
            'faculty.renewals: should be a whole number or "unlimited"',
        ),
        ('"MSc"', '"B.A."', 'classes.master: "B.A." already names class bachelor'),
        ("[classes.phd]", '[classes."p/d"]', "classes.p/d: should be named with"),
        ("title = true", 'title = "no"', "loans.two_copies_of_a_title: should be a valid boolean"),
        ('period = "caps"', 'period = "cap"', "loans.own_period: should be 'caps' or 'replaces'"),
        ("[holds]", "[hold]", "hold: unknown key (did you mean holds?)"),
        (
            'class = "bachelor"',
            'class = "pupil"',
            "membership.default_class: should be one of bachelor",
        ),
        (
            'daily_fine = "0.00"',
            'daily_fine = "0,25"',
            "overdue.daily_fine: should be a valid decimal",
        ),
        ('daily_fine = "0.00"', "daily_fine = 0.255", "overdue.daily_fine: should have at most 2"),
        ('fine = "60.00"', "fine = nan", "overdue.steps.4.fine: should be a finite"),
        ('fine = "60.00"', "fine = 1e30", "overdue.steps.4.fine: should be an amount from 0 to"),
        ("overdue_by = 18", "overdue_by = 11", "overdue.steps.3.overdue_by: should be later"),
        (
            "suspend_days = 14",
            "suspend = 14",
            "steps.2.suspend: unknown key (did you mean suspend_days?)",
        ),
        ('"USD"', '"$"', "fines.currency: should be an ISO 4217 code"),
        ('name = "university"', "name = university", "is not valid TOML: Invalid value (at line 9"),
        ("loan_limit = 20", "loan_limit = " + "9" * 5000, "is not valid TOML"),
        ("loan_limit = 20", "loan_limit = 1e" + "9" * 30, "is not valid TOML"),
        ("loan_limit = 20", "loan_limit = " + "[" * 5000, "is not valid TOML"),
    ],
    ids=lambda value: value[:30],
)
def test_a_mistake_names_its_key_and_what_it_accepts(right, wrong, message):
    with pytest.raises(PolicyError, match=re.escape(message)):
        parse_policy(UNIVERSITY.replace(right, wrong))


def test_every_mistake_is_listed_at_once():
    with pytest.raises(PolicyError) as raised:
        parse_policy(UNIVERSITY.replace("loan_days = 30", "loan_days = 0"), "ours.toml")
    assert [line.split(":")[0].strip() for line in str(raised.value).splitlines()] == [
        "ours.toml has mistakes",
        *(f"classes.{name}.loan_days" for name in ("bachelor", "master", "phd")),
    ]


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]
)
def test_a_policy_is_the_same_however_an_editor_saved_it(tmp_path, encoding, newline):
    text = UNIVERSITY.replace("teacher", "maître")
    (tmp_path / "ours.toml").write_text(text, encoding, newline=newline)
    assert policy_text(str(tmp_path / "ours.toml")) == text


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ('\nname = "Café"'.encode("cp1252"), "line 2, is not UTF-8"),
        (UNIVERSITY.encode("utf-16-le"), "is not UTF-8 text"),
        (b"#" * (LONGEST_POLICY + 1), "larger than the limit of 100,000 bytes"),
        (None, "neither a file nor one of basic, public, research, university"),
    ],
    ids=["code page", "unmarked UTF-16", "huge", "absent"],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(tmp_path, data, message):
    if data:
        (tmp_path / "ours.toml").write_bytes(data)
    with pytest.raises(LendpointError, match=message):
        policy_text(str(tmp_path / "ours.toml"))


def test_a_class_is_known_by_any_of_its_spellings():
    called = map(parse_policy(UNIVERSITY).class_called, ["Ph.D.", "MASTERS", "under-grad", "", "x"])
    assert list(called) == ["phd", "master", "bachelor", None, None]


def test_the_manual_has_every_key_status_and_refusal():
    manual = (Path(__file__).parents[3] / "docs" / "policies.md").read_text("utf-8")
    models = [m for m in vars(policy).values() if isinstance(m, type) and issubclass(m, BaseModel)]
    names = {key for model in models for key in model.model_fields} | {*Code, *CopyStatus}
    assert {name for name in names if not re.search(rf"[`\[.]{name}[`\].]", manual)} == set()
