from dataclasses import replace

import pytest

from circulation.operations.copies import DescribeCopy, ListCopies, ListCopyRows, SetCopyStatus
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.library import ListAudit
from circulation.operations.lookup import CountTasks
from circulation.operations.members import RemoveMember
from circulation.operations.reports import ListOpenLoans
from circulation.operations.subjects import FindSubjects, SaveSubject, Subject
from circulation.operations.suggestions import (
    DecideSuggestion,
    ListSuggestionRows,
    SaveSuggestion,
    Suggestion,
)
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.operations.titles import DescribeTitle, ListTitles, RemoveTitle
from tests.circulation.asking import lend, signed_on

pytestmark = pytest.mark.only_on("sqlite", "postgresql")


def test_titles_are_listed_by_name_and_described_with_names(library):
    art = library.do(SaveSubject(Subject("Art"))).id
    series = library.title("Masters", kind="series")
    part = library.title("Émile", part_of_id=series, subject_ids=(art,))
    library.title("zebra")
    library.title("Nature", kind="journal")
    for kind in "volume", "series":
        library.do(RemoveTitle(library.title("Gone", kind=kind)))
    library.copy(part)
    for request, names in (
        (ListTitles(), ["Émile", "Masters", "Nature", "zebra"]),
        (ListTitles("volume"), ["Émile", "zebra"]),
        (ListTitles("series"), ["Masters"]),
        (ListTitles(name="EM"), ["Émile"]),
    ):
        assert [found.title for found in library.do(request)] == names, request
        for start in range(1, 6):
            page = library.do(replace(request, start=start, limit=2))
            assert [found.title for found in page] == names[start : start + 2], request
    told = library.do(DescribeTitle(part))
    assert (told.subjects, told.part_of, told.found.available) == (("Art",), "Masters", 1)
    assert library.do(DescribeTitle(series)).parts == 1


def test_copies_come_with_names_and_filter_by_status(library):
    law = library.do(SaveDepartment(Department("Law"))).id
    seller = library.do(SaveSupplier(Supplier("Seller"))).id
    binder = library.do(SaveSupplier(Supplier("Binder", binds=True))).id
    emma = library.title("Emma", call_number="PR4034")
    library.copy(emma, barcode="A", owner_id=law, supplier_id=seller)
    lend(library, library.member("Ada", card="ADA"), emma, barcode="B", call_number="OWN")
    library.copy("Dune", barcode="C")
    signed_on(library).call(SetCopyStatus("A", "in_repair", binder))
    a, b = (library.do(DescribeCopy(item)) for item in "AB")
    assert (a.owner, a.lent_from, a.supplier, a.binder) == ("Law", "", "Seller", "Binder")
    assert (a.call_number, a.status_by, a.member_id, a.due) == ("PR4034", "Librarian", None, None)
    assert (b.call_number, b.name, b.card, str(b.due)) == ("OWN", "Ada", "ADA", "2027-03-31")
    for given, barcodes in (
        ({}, "ABC"),
        ({"start": 1, "limit": 1}, "B"),
        ({"title_id": emma}, "AB"),
        ({"title_id": emma, "status": "on_loan"}, "B"),
        *(
            ({"status": s}, b)
            for s, b in (("in_repair", "A"), ("on_loan", "B"), ("available", "C"))
        ),
        ({"status": "lost"}, ""),
    ):
        assert "".join(row.barcode for row in library.do(ListCopies(**given))) == barcodes
        reverse = library.do(ListCopyRows(**given, newest_first=True))
        assert "".join(row.copy.barcode for row in reverse) == barcodes[::-1]


def test_open_loans_are_by_due_date_and_a_members_by_first_author(library):
    ada = library.member()
    for name, authors, days in ("Anon", (), 5), ("Dune", ("Herbert",), 3), ("Emma", ("Austen",), 9):
        lend(library, ada, library.title(name, authors=authors), loan_days=days)
    lend(library, title="Other")
    assert [row.title for row in library.do(ListOpenLoans())] == ["Dune", "Anon", "Emma", "Other"]
    assert [row.title for row in library.do(ListOpenLoans(ada))] == ["Emma", "Dune", "Anon"]
    counted = library.at("2027-03-06").do(CountTasks())
    assert (counted.on_loan, counted.overdue) == (4, 1)


def test_subjects_are_found_at_any_depth(library):
    art = library.do(SaveSubject(Subject("Art"))).id
    library.do(SaveSubject(Subject("Architecture", art)))
    library.do(SaveSubject(Subject("Law")))
    rows = [(r.subject.name, r.parent, r.has_children) for r in library.do(FindSubjects("AR"))]
    assert rows == [("Architecture", "Art", False), ("Art", "", True)]
    for below, names in (0, ["Art", "Law"]), (art, ["Architecture"]):
        assert [row.subject.name for row in library.do(FindSubjects(below=below))] == names


def test_suggestions_name_their_member(library):
    for name in "Ada", "Bo":
        library.do(SaveSuggestion(library.member(name, card=name), Suggestion(f"For {name}")))
    library.do(DecideSuggestion(2, "accepted"))
    library.do(RemoveMember("Bo"))
    assert [(row.name, row.card) for row in library.do(ListSuggestionRows())] == [
        ("", ""),
        ("Ada", "Ada"),
    ]
    assert [row.suggestion.title for row in library.do(ListSuggestionRows(True))] == ["For Ada"]
    assert library.do(CountTasks()).suggestions == 1


def test_the_audit_trail_is_paged_with_no_entry_twice_though_reading_adds_to_it(library):
    admin, request, seen = signed_on(library, "admin"), ListAudit(limit=2), []
    admin.call(SaveSubject(Subject("Art")))
    while page := admin.call(request):
        seen += [(entry.operation, entry.name) for entry in page]
        request = replace(request, before=page[-1].id)
    assert seen == [("SaveSubject", "Admin"), ("SignOn", "Front desk"), ("SaveStaff", "operator")]
