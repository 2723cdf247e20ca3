import csv
import io

from circulation.import_export import export
from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.copies import SetCopyStatus
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import EndMembership, RemoveMember
from circulation.terms import CopyStatus
from tests.circulation.import_export.importer import Importer, counts


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_an_export_imports_to_the_same_library(new_library, tmp_path):
    ours, theirs = (Importer(new_library("public"), tmp_path) for _ in range(2))
    library = ours.library
    title = library.title('=HYPERLINK("x")', authors=("@home", "Été, Zoë"), call_number="-1")
    library.copy(title, barcode="007", price=1250, loan_days=0)
    library.do(SetCopyStatus(library.copy(title, barcode="+8"), CopyStatus.IN_REPAIR))
    library.copy("'Round midnight")
    library.copy("'Round Midnight")
    library.member("-Ada", phone="+44 20", address="1 High St\nLeeds", member_class="premium")
    library.do(EndMembership(library.member("'=Al", email="al@example.org")))
    for what, take in ("copies", Importer.catalogue), ("members", Importer.members):
        text = ours.exported(what)
        assert not any(cell[:1] in tuple("=+-@") for row in rows(text) for cell in row.values())
        assert counts(take(ours, text)) == (0, 0, len(rows(text)), 0)
        assert take(theirs, text).warnings.total == 0
        assert theirs.exported(what) == text
    assert theirs.copies["+8"].title == '=HYPERLINK("x")'
    assert rows(theirs.exported("members"))[0]["expires"] == "2028-03-01"


def test_loans_are_dated_in_library_time(new_library, tmp_path):
    library = new_library(zone="Pacific/Auckland")
    card, gone, item = library.member(), library.member(), library.copy()
    library.at("2027-03-01T00:30").do(Checkout(gone, item))
    library.at("2027-03-03T00:30").do(Return(item))
    library.do(RemoveMember(gone))
    lent = library.do(Checkout(card, item))
    importer = Importer(library, tmp_path)
    member = importer.people[card].id
    library.do(ReportCardLost(card))
    library.do(IssueCard(member, "NEW"))
    assert [list(row.values())[:5] for row in rows(importer.exported("loans"))] == [
        ["", item, "2027-03-01", "2027-03-31", "2027-03-03"],
        ["NEW", item, "2027-03-03", str(lent.due), ""],
    ]


def test_a_removal_during_a_long_export_loses_no_other_row(importer, library):
    importer.members("card,name\n" + "".join(f"{n},Reader\n" for n in range(2100)))
    exported = iter(export.members(library.call).rows)
    first = next(exported)
    library.do(RemoveMember(first[0]))
    assert [row[0] for row in exported] == [str(n) for n in range(1, 2100)]
