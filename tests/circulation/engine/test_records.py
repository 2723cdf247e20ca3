"""Creating, reading, changing and removing each kind of record."""

from dataclasses import replace
from datetime import date

import pytest

from circulation.catalogue.search import index
from circulation.operations.announcements import (
    Announcement,
    ListAnnouncements,
    RemoveAnnouncement,
    SaveAnnouncement,
)
from circulation.operations.closed_days import (
    ClosedDay,
    ListClosedDays,
    RemoveClosedDay,
    SaveClosedDay,
)
from circulation.operations.copies import Copy, ListCopies, RemoveCopy, SaveCopy, SetCopyStatus
from circulation.operations.departments import (
    Department,
    ListDepartments,
    RemoveDepartment,
    SaveDepartment,
)
from circulation.operations.lending import Return
from circulation.operations.library import ListAudit
from circulation.operations.members import ListMembers, Member, RemoveMember, SaveMember
from circulation.operations.search import Search
from circulation.operations.staff import ListStaff, RemoveStaff, SaveStaff, Staff
from circulation.operations.subjects import ListSubjects, RemoveSubject, SaveSubject, Subject
from circulation.operations.suppliers import ListSuppliers, RemoveSupplier, SaveSupplier, Supplier
from circulation.operations.titles import GetTitle, ListParts, RemoveTitle, SaveTitle, Title
from tests.circulation.asking import PASSWORD, lend, nightly, outcome, tried

DAY = date(2001, 2, 3)
SAVE = {
    Title: SaveTitle,
    Copy: SaveCopy,
    Member: SaveMember,
    Subject: SaveSubject,
    Department: SaveDepartment,
    Supplier: SaveSupplier,
    Announcement: SaveAnnouncement,
    ClosedDay: SaveClosedDay,
    Staff: lambda staff: SaveStaff(staff, None if staff.id else PASSWORD),
}


def save(record):
    return SAVE[type(record)](record)


@pytest.mark.parametrize(
    ("record", "field", "listing", "remove"),
    [
        (
            Title("Emma", ("Zed", "Abe"), edition="2nd", isbns=("9780306406157",), part_of_id=1),
            "publisher",
            ListParts(1),
            RemoveTitle,
        ),
        (
            Copy(1, "C1", "Hall", acquired=DAY, price=5, replacement_charge=7, loan_days=3),
            "medium",
            ListCopies(1),
            lambda _: RemoveCopy("C1"),
        ),
        (
            Member("Ada", "phd", "a@example.org", born=DAY, registered=DAY, situation="enrolled"),
            "major",
            ListMembers(),
            RemoveMember,
        ),
        (Subject("Art"), "name", ListSubjects(), RemoveSubject),
        (Department("Law", "0012"), "name", ListDepartments(), RemoveDepartment),
        (Supplier("Bindery", supplies=False, binds=True), "phone", ListSuppliers(), RemoveSupplier),
        (Announcement("Quiet", "a\nb", DAY), "text", ListAnnouncements(), RemoveAnnouncement),
        (ClosedDay("Feast", first_day=DAY, yearly=True), "name", ListClosedDays(), RemoveClosedDay),
        (Staff("kim", "Kim", email="k@example.org"), "job_title", ListStaff(), RemoveStaff),
    ],
    ids=lambda value: type(value).__name__ if type(value) in SAVE else "",
)
def test_a_record_is_created_read_changed_and_removed(library, record, field, listing, remove):
    library.title("Collected Works", kind="series", editors=("Ed",))
    added = library.do(save(record))
    stamps = {"status_since": library.now, "status_by": "operator"} if field == "medium" else {}
    assert added == replace(record, id=added.id, version=1, **stamps)
    assert library.do(listing) == (added,)

    text = "O'Neil; <b>%_\"Ω"
    changed = library.do(save(replace(added, **{field: text})))
    [entry] = library.do(ListAudit(limit=1))
    assert (entry.record.partition(":")[2], entry.detail) == (str(added.id), field)
    assert tried(library, save(added)) == "changed_by_other"
    assert library.do(listing) == (replace(added, version=2, **{field: text}),)

    library.do(remove(added.id))
    assert library.do(listing) == ()
    assert tried(library, save(changed)) == "not_found"


@pytest.mark.parametrize(
    ("first", "second", "field"),
    [
        (Copy(1, "30234000517861"), Copy(1, "a30234000517861b"), "barcode"),
        (Title("A", isbns=("0-306-40615-2",)), Title("B", isbns=("9780306406157",)), "isbns"),
        (Member("A", email="ada@example.org"), Member("B", email="ADA@Example.org"), "email"),
        (Staff("a", "A", email="k@example.org"), Staff("b", "B", email="K@example.org"), "email"),
        (Staff("kim", "A"), Staff("Kim", "B"), "login"),
        (Subject("Café"), Subject("CAFE\N{COMBINING ACUTE ACCENT}"), "name"),
        (Announcement("Quiet  week"), Announcement("quiet week"), "title"),
    ],
)
def test_I5_what_is_unique_is_refused_in_any_spelling(library, first, second, field):
    library.title()
    library.do(save(first))
    refusal = library.call(save(second))
    assert (refusal.code, refusal.field) == ("duplicate", field)


def test_I5_many_may_have_no_email_and_staff_may_share_a_members(library):
    twice = [Member("A"), Member("A"), Staff("a", "A"), Staff("b", "B")]
    shared = [Member("C", email="c@example.org"), Staff("c", "C", email="c@example.org")]
    assert {tried(library, save(each)) for each in twice + shared} == {"ok"}


def test_I5_a_second_title_with_a_call_number_needs_confirming_once(library):
    library.title(call_number="QA76")
    second = Title("Second", call_number="QA76")
    assert tried(library, SaveTitle(second)) == "call_number_in_use"
    saved = library.do(SaveTitle(second, share_call_number=True))
    assert tried(library, SaveTitle(replace(saved, edition="2nd"))) == "ok"


def test_M4_a_title_goes_only_when_all_its_copies_are_withdrawn(library):
    title = library.title("Emma", isbns=("9780306406157",))
    item = lend(library, title=title)
    library.do(Return(item))
    assert tried(library, RemoveTitle(title)) == tried(library, RemoveCopy(item)) == "in_use"
    library.do(SetCopyStatus(item, "withdrawn"))
    library.do(RemoveTitle(title))
    assert tried(library, GetTitle(title)) == "not_found"
    assert tried(library, SetCopyStatus(item, "available")) == "not_found"
    assert library.do(Search("emma")) == ()
    assert tried(library, SaveTitle(Title("Emma", isbns=("9780306406157",)))) == "ok"


def test_M4_nothing_that_is_in_use_is_removed(library):
    top = library.do(SaveSubject(Subject("Arts"))).id
    below = library.do(SaveSubject(Subject("Music", top))).id
    law, firm = library.do(save(Department("Law"))).id, library.do(save(Supplier("Firm"))).id
    series = library.title(kind="series")
    title = library.title(subject_ids=(below,), part_of_id=series)
    library.copy(title, owner_id=law, supplier_id=firm)
    removals = [RemoveSubject(top), RemoveSubject(below), RemoveTitle(series)]
    removals += [RemoveDepartment(law), RemoveSupplier(firm)]
    assert {tried(library, each) for each in removals} == {"in_use"}


def test_no_subject_or_title_is_placed_below_itself(library):
    top = library.do(SaveSubject(Subject("Arts")))
    below = library.do(SaveSubject(Subject("Music", top.id)))
    assert tried(library, SaveSubject(replace(top, parent_id=below.id))) == "invalid"
    title = library.do(SaveTitle(Title("Works")))
    assert tried(library, SaveTitle(replace(title, part_of_id=title.id))) == "invalid"


def test_search_follows_a_renamed_subject_a_batch_at_once_and_the_rest_by_night(
    library, monkeypatch
):
    monkeypatch.setattr(index, "TITLES_A_BATCH", 2)
    top = library.do(SaveSubject(Subject("Arts")))
    below = library.do(SaveSubject(Subject("Music", top.id)))
    for _ in range(7):
        library.title(subject_ids=(top.id, below.id))
    top = library.do(SaveSubject(replace(top, name="Culturr")))
    library.do(SaveSubject(replace(top, name="Culture")))
    assert len(library.do(Search("culture"))) == 2
    nightly(library)
    assert len(library.do(Search("culture"))) == 7


def test_a_copy_on_loan_stays_with_its_title(library):
    lend(library)
    [copy] = library.do(ListCopies())
    assert tried(library, SaveCopy(replace(copy, title_id=library.title()))) == "in_use"
    assert library.do(SaveCopy(replace(copy, status="available", times_lent=9))) == replace(
        copy, version=2
    )


def test_an_announcement_is_shown_from_its_first_day_through_its_last(library):
    library.do(save(Announcement("Fair", "", date(2027, 3, 2), date(2027, 3, 3))))
    kiosk = library.terminal()
    shown = [len(library.at(f"2027-03-0{day}").do(ListAnnouncements())) for day in range(1, 5)]
    assert shown == [0, 1, 1, 0]
    assert len(library.do(ListAnnouncements(all_dates=True))) == 1
    assert outcome(kiosk.call(ListAnnouncements(all_dates=True))) == "not_allowed"


def test_a_wrong_field_is_refused_by_name_and_nothing_is_saved(library):
    wrong = {
        Member(" "): "member.name",
        Member("A" * 501): "member.name",
        Member("A\nB"): "member.name",
        Member("A\udcff"): "member.name",
        Member("A", email="a@b, c@d"): "member.email",
        Member("A", born=date(1, 1, 1)): "member.born",
        Member("A", "pirate"): "member_class",
        Member("A", department_id=9): "department_id",
        Title("A", isbns=("9780306406158",)): "title.isbns.1",
        Title("A", subject_ids=(9,)): "subject_ids",
        Title("A", issues_a_volume=12): "issues_a_volume",
        Copy(9): "title_id",
        Copy(2**40): "copy.title_id",
        Staff("a", "A", "member"): "role",
        Announcement("A", "", DAY, date(2000, 1, 1)): "shown_through",
    }
    assert {record: library.call(save(record)).field for record in wrong} == wrong
    assert library.do(ListAudit()) == ()
    assert tried(library, GetTitle(1)) == "not_found"
