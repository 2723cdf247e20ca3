from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest

from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.checking import MOST_LISTED, Check
from circulation.operations.copies import GetCopy, SaveCopy, SetCopyStatus
from circulation.operations.fines import ChargeForDamage, SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import SetPolicy
from circulation.operations.members import GetMember, SaveMember
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.subjects import SaveSubject, Subject
from circulation.policies.policy import policy_text
from circulation.store.database import Store
from circulation.terms import CopyStatus, SettlementKind
from tests.circulation.plain_sql import damage, query, without_constraints


@pytest.fixture
def busy(furnished_library):
    return furnished_library(furnished, "basic")


@pytest.fixture
def busy_to_alter(new_library, store_kind, request):
    """In a database that no other test will be lent."""
    own = {"url": request.getfixturevalue("postgres_url")} if store_kind == "postgresql" else {}
    return furnished(new_library("basic", **own))


def furnished(library):
    """Copies 1 and 2 are lent to member 1, 3 to member 2; 4 is held, 5 in repair, 6 available."""
    ada = library.member(card="ADA", email="ada@example.org", loan_limit=2, born=date(1990, 1, 1))
    ben = library.member(card="BEN", email="ben@example.org")
    shared = library.title(isbns=("9780306406157",))
    for number, title in enumerate([shared, "Second", shared, "Fourth", "Fifth", "Sixth"], 1):
        library.copy(title, barcode=f"C{number}")
    for card, item in (ada, "C1"), (ada, "C2"), (ben, "C3"), (ben, "C4"):
        library.do(Checkout(card, item))
    library.do(HoldCopy(ada, "C4"))
    library.do(Return("C4"))
    library.do(SetCopyStatus("C5", CopyStatus.IN_REPAIR))
    library.do(SettleFine(library.do(ChargeForDamage(4, 500)).id, SettlementKind.PAYMENT, 200))
    library.do(ReportCardLost(ben))
    library.do(IssueCard(2, "BEN2"))
    for name in "Art", "Law":
        library.do(SaveSubject(Subject(name)))
        library.do(SaveAnnouncement(Announcement(name)))
    damage(
        library,
        """INSERT INTO staff (login, name, email, role) VALUES
        ('a', 'A', 'a@example.org', 'admin'), ('b', 'B', 'b@example.org', 'librarian')""",
    )
    return library


def found(library):
    return {(each.rule, each.record) for each in library.do(Check())}


def lend(copy, member):
    return f"""UPDATE copies SET status = 'on_loan' WHERE id = {copy};
        INSERT INTO loans (member_id, member_class, copy_id, lent_at, lent_on, lent_by, lent_where,
        due) VALUES ({member}, 'member', {copy}, '2027-03-01 10:00:00', '2027-03-01', 'operator',
        'Desk', '2027-03-22')"""


@pytest.mark.parametrize(
    ("rule", "record", "script"),
    [
        ("I1", "copies:1", "UPDATE copies SET status = 'available' WHERE id = 1"),
        ("I1", "copies:6", "UPDATE copies SET status = 'on_loan' WHERE id = 6"),
        ("I1", "copies:2", "DELETE FROM loans WHERE id = 2"),
        ("I2", "copies:4", "UPDATE copies SET status = 'available' WHERE id = 4"),
        ("I2", "copies:6", "UPDATE copies SET status = 'on_hold_shelf' WHERE id = 6"),
        ("I2", "copies:4", "UPDATE holds SET state = 'waiting'"),
        ("I2", "holds:1", "UPDATE holds SET title_id = 1"),
        ("I3", "loans:5", lend(6, 1)),
        ("I3", "loans:3", "UPDATE loans SET member_id = 1 WHERE id = 3"),
        ("I3", "loans:2", "UPDATE copies SET title_id = 1 WHERE id = 2"),
        ("I4", "fines:1", "UPDATE settlements SET amount = 501"),
        ("I4", "fines:1", "UPDATE fines SET amount = 199"),
        ("I5", "members:2", "UPDATE members SET email = 'ADA@Example.org' WHERE id = 2"),
        ("I5", "staff:2", "UPDATE staff SET email = 'A@example.org' WHERE id = 2"),
        ("I5", "subjects:2", "UPDATE subjects SET name = 'art' WHERE id = 2"),
        ("I5", "announcements:2", "UPDATE announcements SET title = 'Art' WHERE id = 2"),
        ("I5", "titles:2", "INSERT INTO isbns VALUES ('0-306-40615-2', 2)"),
        ("I6", "members:1", "UPDATE members SET born = '2027-03-01' WHERE id = 1"),
        ("I7", "loans:1", "UPDATE loans SET due = lent_on WHERE id = 1"),
        ("I8", "copies:5", "UPDATE copies SET status_by = 'member:1' WHERE id = 5"),
        ("I8", "copies:5", "UPDATE copies SET status_by = 'kiosk:Lobby' WHERE id = 5"),
        ("I8", "copies:5", "UPDATE copies SET status_by = 'staff:9' WHERE id = 5"),
        ("I8", "copies:5", "UPDATE copies SET status_by = '' WHERE id = 5"),
        ("store", "cards:1", "UPDATE cards SET member_id = 99 WHERE id = 1"),
        ("store", "cards:1", "UPDATE cards SET state = 'bent' WHERE id = 1"),
        ("store", "loans:1", "UPDATE loans SET due = 'infinity' WHERE id = 1"),
        ("store", "loans:1", "UPDATE loans SET lent_at = 'infinity' WHERE id = 1"),
        ("store", "members:2", "UPDATE members SET member_class = 'pirate' WHERE id = 2"),
    ],
)
def test_plain_sql_damage_is_named_by_rule_and_record_and_nothing_else(busy, rule, record, script):
    damage(busy, script)
    assert found(busy) == {(rule, record)}


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize(
    ("record", "script"),
    [
        ("loans:1", "UPDATE loans SET due = '2027-04-31' WHERE id = 1"),
        ("fines:1", "UPDATE fines SET amount = 'lots'"),
    ],
)
def test_a_value_of_the_wrong_type_is_named(busy, record, script):
    damage(busy, script)
    assert found(busy) == {("store", record)}


def test_a_missing_index_is_named(busy_to_alter):
    damage(busy_to_alter, "DROP INDEX one_open_loan")
    assert found(busy_to_alter) == {("store", "loans")}


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize(
    ("rule", "record", "table", "script"),
    [
        ("I1", "copies:1", "loans", lend(1, 2)),
        ("I1", "copies:6", "copies", "UPDATE copies SET status = 'eaten' WHERE id = 6"),
        ("I1", "copies:6", "copies", "UPDATE copies SET status = NULL WHERE id = 6"),
        (
            "I2",
            "copies:4",
            "holds",
            "INSERT INTO holds (member_id, title_id, state, ready_copy_id)"
            " SELECT 2, title_id, state, ready_copy_id FROM holds",
        ),
        ("I2", "holds:1", "holds", "UPDATE holds SET ready_copy_id = NULL"),
        ("I4", "fines:1", "fines", "UPDATE fines SET amount = -1; DELETE FROM settlements"),
        ("I4", "fines:1", "settlements", "UPDATE settlements SET amount = -200"),
        ("I5", "cards:2", "cards", "UPDATE cards SET barcode = 'ADA' WHERE id = 2"),
        ("I5", "copies:6", "copies", "UPDATE copies SET barcode = 'C1' WHERE id = 6"),
        ("I5", "titles:2", "isbns", "INSERT INTO isbns VALUES ('9780306406157', 2)"),
        ("I6", "members:2", "cards", "UPDATE cards SET state = 'active'"),
        ("I7", "loans:4", "loans", "UPDATE loans SET due = '2027-02-28' WHERE id = 4"),
        ("I8", "copies:5", "copies", "UPDATE copies SET status_by = NULL WHERE id = 5"),
    ],
)
def test_damage_that_got_round_the_constraints_is_found(busy, rule, record, table, script):
    without_constraints(busy, table)
    assert {rule for rule, _ in found(busy)} <= {"store"}
    damage(busy, script)
    assert (rule, record) in found(busy)


def test_a_missing_table_does_not_hide_other_damage(busy_to_alter):
    damage(busy_to_alter, "DROP TABLE settlements; UPDATE loans SET due = lent_on WHERE id = 1")
    assert {("store", "settlements"), ("I7", "loans:1")} <= found(busy_to_alter)


@pytest.mark.only_on("sqlite")
def test_sqlites_own_integrity_check_is_reported(busy):
    damage(busy, "UPDATE settlements SET amount = 0")
    busy.operator.close()
    [violation] = busy.do(Check())
    assert violation.rule == "store"
    assert "CHECK constraint failed in settlements" in violation.detail


def test_a_violation_gives_the_barcode_but_nothing_personal(busy):
    damage(busy, "DELETE FROM loans WHERE id = 2; UPDATE members SET email = 'ada@example.org'")
    assert [each.detail for each in busy.do(Check())] == [
        "Copy C2 is on_loan and has no open loan.",
        "Its email is also members:1's.",
    ]


def test_one_kind_of_damage_is_listed_only_up_to_a_limit(library):
    damage(
        library,
        f"""WITH RECURSIVE n(i) AS (SELECT 0 UNION SELECT i + 1 FROM n WHERE i < {MOST_LISTED} + 5)
        INSERT INTO subjects (name, name_key) SELECT 'Art', i FROM n""",
    )
    assert len(library.do(Check())) == MOST_LISTED


def test_I3_a_limit_lowered_after_the_loans_is_no_violation(busy):
    busy.do(SaveMember(replace(busy.do(GetMember("ADA")), loan_limit=0)))
    assert found(busy) == set()


def test_I3_a_stricter_policy_after_the_loans_is_no_violation(library):
    card, title = library.member(), library.title()
    for _ in range(2):
        library.do(Checkout(card, library.copy(title)))
    stricter = policy_text("university").replace("title = true", "title = false")
    library.do(SetPolicy(stricter.replace("loan_limit = 20", "loan_limit = 1")))
    assert found(library) == set()


def test_I7_a_same_day_loan_stays_right_when_the_copys_period_changes(library):
    item = library.copy(loan_days=1)
    library.do(Checkout(library.member(), item))
    library.do(SaveCopy(replace(library.do(GetCopy(item)), loan_days=None)))
    assert found(library) == set()


def test_I8_a_status_set_by_staff_who_have_since_gone_is_no_violation(busy):
    gone = busy.do(SaveStaff(Staff("gone", "Gone"), "a long password"))
    damage(busy, f"UPDATE copies SET status_by = 'staff:{gone.id}' WHERE id = 5")
    damage(busy, f"UPDATE staff SET removed = true WHERE id = {gone.id}")
    assert found(busy) == set()


def test_check_runs_beside_a_writer_and_sees_none_of_its_half_done_work(busy):
    entries = query(busy, "SELECT count(*) FROM audit")
    with closing(Store.open(busy.url)) as store, store.writing() as writer:
        writer.exec_driver_sql("UPDATE copies SET status = 'on_loan' WHERE id = 6")
        assert found(busy) == set()
    assert query(busy, "SELECT count(*) FROM audit") == entries
