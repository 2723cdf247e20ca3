from contextlib import closing
from dataclasses import replace

import pytest

from circulation.errors import LendpointError, StoreError
from circulation.import_export.catalogue import import_catalogue
from circulation.import_export.options import ImportOptions
from circulation.operations.copies import SetCopyStatus
from circulation.operations.holds import HoldTitle, ListHolds
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import ListAudit
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.titles import RemoveTitle, SaveTitle
from circulation.operations.transfer import ImportTitles
from circulation.store.database import Store
from circulation.terms import CopyStatus
from tests.circulation.import_export.files import book, isbn, marc, record
from tests.circulation.import_export.importer import counts, said

HEADER = "barcode,title,author,isbn\n"
# Several batches, with each title's copies spread over them.
LONG = HEADER + "".join(f"{n},Book {n % 400},Author,\n" for n in range(1200))


@pytest.mark.parametrize(
    ("rows", "titles"),
    [
        ("1,Emma,Austen,\n2,EMMA.,austen,", 1),
        ("1,Les Misérables,Hugo,0140444300\n2,Les Mis,,978-0-14-044430-8", 1),
        ("1,Les Misérables,Hugo,140444300\n2,Les Mis,,9780140444308", 1),
        (f"1,Emma,Austen,{isbn(1)}\n2,Emma,Austen,{isbn(2)}", 1),
        ('1,Emma,"Austen, Jane",\n2,Emma,Jane Austen,', 1),
        ('1,Emma,"Austen, Jane",\n2,Emma,Joan Austen,', 2),
        ("1,Poems,Keats,\n2,Poems,Yeats,", 2),
        (f"1,Poems,,{isbn(1)}\n2,Poems,,{isbn(2)}", 2),
        ("1,Learning C,Ann,\n2,Learning C++,Ann,\n3,Learning C#,Ann,", 3),
    ],
)
def test_rows_with_one_isbn_or_one_title_and_author_are_one_title(importer, rows, titles):
    assert importer.catalogue(HEADER + rows).titles_added == titles
    again = importer.catalogue(HEADER + rows)
    assert (again.added, again.updated, again.titles_added) == (0, 0, 0)


def test_a_table_that_puts_first_names_first_adds_to_the_catalogued_title(importer):
    importer.catalogue(marc(record("001 1", "100 1 $aAusten, Jane,", "245 10$aEmma")))
    assert importer.catalogue(f"{HEADER}1,Emma,Jane Austen,").titles_added == 0
    assert importer.copies["1"].authors == ("Austen, Jane",)


def test_two_editions_are_two_titles(importer):
    content = "barcode,title,author,edition\n1,Algebra,Lang,2nd\n2,Algebra,Lang,3rd\n"
    assert importer.catalogue(content).titles_added == 2


def test_records_that_share_only_an_isbn_or_a_number_stay_apart(importer):
    shared = f"020   $a{isbn(1)}"
    report = importer.catalogue(marc(book(1, shared), book(2, shared)))
    assert "belongs to “Book 1”" in said(report.warnings)
    assert importer.catalogue(marc(record("001 1", "245 10$aOther", "952   $p9"))).titles_added == 1
    assert [copy.title for copy in importer.copies.values()] == ["Book 1", "Book 2", "Other"]


def test_a_table_adds_copies_to_a_catalogued_title_and_leaves_its_name(importer):
    importer.catalogue(marc(record("001 1", f"020   $a{isbn(1)}", "245 10$aEmma :$ba novel")))
    for _ in range(2):
        importer.catalogue(f"{HEADER}1,emma,Austen,{isbn(1)}")
        assert (importer.copies["1"].title, importer.copies["1"].authors) == (
            "Emma: a novel",
            ("Austen",),
        )


def test_a_bad_cell_costs_the_row_only_if_lending_depends_on_it(importer):
    report = importer.catalogue(
        "barcode,title,isbn,price,loan_days\n1,A,123,free,14\n2,B,9.78E+12,1.250,0\n3,C,,,soon\n"
    )
    assert [(c.isbns, c.price, c.loan_days) for c in importer.copies.values()] == [
        ((), None, 14),
        ((), None, 0),
    ]
    assert [warning.where for warning in report.warnings.listed] == ["row 2"] * 2 + ["row 3"] * 2
    assert "--decimal" in said(report.warnings)
    assert said(report.skipped).startswith("row 4: The loan days cell “soon”")


def test_the_rest_of_the_file_settles_an_ambiguous_price(importer):
    importer.catalogue("barcode;title;price\n1;A;1.250\n2;B;9,50\n")
    assert [copy.price for copy in importer.copies.values()] == [125000, 950]


def test_barcodes_are_normalised_as_scans_are(importer):
    importer.catalogue("barcode,title\n3 0007 00746 7409,A\nA30007007467409B,B\n")
    assert list(importer.copies) == ["30007007467409"]


def test_importing_again_updates_what_is_given_and_blanks_nothing(importer):
    importer.catalogue("barcode,title,author,price,location,subjects\n1,Emma,Austen,5,Attic,Love\n")
    report = importer.catalogue("barcode,title,author,price,subjects\n1,Emma,,7,Wit\n")
    copy = importer.copies["1"]
    assert counts(report) == (0, 1, 0, 0)
    assert (copy.price, copy.location, copy.authors) == (700, "Attic", ("Austen",))
    assert (copy.subjects, importer.found("wit")) == (("Love", "Wit"), ["Emma"])


def test_a_corrected_title_keeps_its_loans_and_is_found_by_its_new_name(importer, library):
    importer.catalogue(f"{HEADER}1,Emna,Austen,\n2,Emna,Austen,")
    library.do(Checkout(library.member(), "1"))
    report = importer.catalogue(f"{HEADER}1,Emma,Austen,\n2,Emma,Austen,")
    assert (report.titles_added, report.titles_updated) == (0, 1)
    assert (importer.found("emma"), importer.found("emna")) == (["Emma"], [])
    assert importer.copies["1"].status == "on_loan"


def test_a_corrected_record_is_the_same_title(importer):
    importer.catalogue(marc(book(1, "952   $p2")))
    corrected = marc(record("001 1", "245 10$aBetter", "952   $p1"))
    assert counts(importer.catalogue(corrected)) == (0, 1, 0, 0)
    assert importer.copies["2"].title == "Better"
    assert counts(importer.catalogue(corrected)) == (0, 0, 1, 0)


def test_a_copy_moves_to_another_title_only_while_it_is_in(importer, library):
    importer.catalogue(f"{HEADER}1,Emma,Austen,\n2,Emma,Austen,\n3,Emma,Austen,")
    library.do(Checkout(library.member(), "1"))
    report = importer.catalogue(f"{HEADER}1,Dune,Herbert,\n2,Ulysses,Joyce,")
    assert [copy.title for copy in importer.copies.values()] == ["Emma", "Ulysses", "Emma"]
    assert "row 2: Copy 1 belongs to “Emma”, and cannot move" in said(report.skipped)
    assert "moves from “Emma” to “Ulysses”" in said(report.warnings)
    assert (report.titles_added, importer.found("dune")) == (1, [])


def test_a_file_that_moves_a_copy_changes_nothing_the_second_time(importer):
    importer.catalogue(f"{HEADER}1,Dune,Herbert,\n2,Emma,Austen,")
    content = f"{HEADER}2,Emma,Austen,\n1,EMMA,Austen,"
    importer.catalogue(content)
    assert counts(importer.catalogue(content)) == (0, 0, 2, 0)


def test_importing_again_changes_no_status_and_no_loan(importer, library):
    importer.catalogue("barcode,title\n1,A\n2,B\n3,C\n")
    library.do(Checkout(library.member(), "1"))
    library.do(SetCopyStatus("3", CopyStatus.WITHDRAWN))
    loans = importer.exported("loans")
    report = importer.catalogue("barcode,title,status\n1,A,available\n2,B,lost\n3,C,available\n")
    assert [c.status for c in importer.copies.values()] == ["on_loan", "available", "withdrawn"]
    assert said(report.warnings) == "row 3: Copy 2 stays available, though the file says lost."
    assert importer.exported("loans") == loans


def test_a_title_that_staff_removed_does_not_come_back(importer, library):
    importer.catalogue(marc(book(1)))
    title = importer.title_of("1")
    library.do(SetCopyStatus("1", CopyStatus.WITHDRAWN))
    library.do(RemoveTitle(title.id))
    assert importer.catalogue(marc(book(1))).titles_added == 0


def test_an_editor_at_the_desk_is_told_that_an_import_changed_the_title(importer, library):
    importer.catalogue(f"{HEADER}1,Emma,,")
    opened = importer.title_of("1")
    importer.catalogue(f"{HEADER}1,Emma,Austen,")
    assert library.call(SaveTitle(replace(opened, edition="2nd"))).code == "changed_by_other"


def test_a_title_is_found_by_subjects_that_staff_put_above_its_own(importer, library):
    music = library.do(SaveSubject(Subject("Music")))
    library.do(SaveSubject(Subject("Jazz", parent_id=music.id)))
    importer.catalogue("barcode,title,subjects\n1,Bop,JAZZ -- History.\n")
    assert importer.found("music") == ["Bop"]


@pytest.fixture
def held(importer, library):
    """Emma's one copy is out, and someone waits for the title."""
    importer.catalogue(f"{HEADER}1,Emma,Austen,")
    library.do(Checkout(library.member(), "1"))
    library.do(HoldTitle(library.member("Waiting"), importer.title_of("1").id))


def test_a_new_copy_serves_a_waiting_hold(importer, library, held):
    importer.catalogue(f"{HEADER}2,Emma,Austen,\n3,Emma,Austen,")
    assert [c.status for c in importer.copies.values()] == ["on_loan", "on_hold_shelf", "available"]
    assert library.do(ListHolds())[0].state == "ready"


def test_a_held_copy_that_becomes_reading_room_only_leaves_the_hold_shelf(importer, library, held):
    library.do(Return("1"))
    importer.catalogue("barcode,title,loan_days\n1,Emma,0\n")
    assert (importer.copies["1"].status, library.do(ListHolds())[0].state) == (
        "available",
        "waiting",
    )


def test_a_dry_run_gives_the_true_numbers_and_needs_no_write_lock(importer, library):
    importer.catalogue(f"{HEADER}0,Book 0,,\n1,Book 1,Author,")
    content, before = LONG + "5,Twice,,\n", importer.dump()
    with closing(Store.open(library.url)) as store, store.writing() as kiosk:
        kiosk.exec_driver_sql("UPDATE library SET probes = probes")
        preview = importer.catalogue(content, dry_run=True)
    assert importer.dump() == before
    assert (preview.titles_added, counts(preview)) == (398, (1198, 1, 1, 1))
    assert preview == importer.catalogue(content)


def test_an_interrupted_import_is_consistent_and_can_be_finished(importer, library):
    batches = []

    def failing(request):
        batches.extend([request] * isinstance(request, ImportTitles))
        if len(batches) == 2:
            raise StoreError("The disk is full.")
        return library.call(request)

    with pytest.raises(StoreError):
        import_catalogue(failing, importer.file(LONG), ImportOptions())
    importer.check()
    report = importer.catalogue(LONG)
    assert (report.titles_added, counts(report)) == (0, (700, 0, 500, 0))


def test_only_staff_import_and_it_is_audited(importer, library):
    path = importer.file(f"{HEADER}1,Emma,Austen,")
    with pytest.raises(LendpointError, match="not_allowed"):
        import_catalogue(library.terminal().call, path, ImportOptions())
    importer.catalogue(path)
    (entry,) = (e for e in library.do(ListAudit()) if e.operation == "ImportTitles")
    assert (entry.done_by, entry.detail) == ("operator", "1 added, 0 updated, 1 titles added")


def test_a_flood_of_bad_rows_is_counted_in_full_and_listed_in_part(importer):
    report = importer.catalogue("barcode,title\n" + "1,\n" * 10_050)
    assert (report.skipped.total, len(report.skipped.listed)) == (10_050, 10_000)
    assert not report.loaded
