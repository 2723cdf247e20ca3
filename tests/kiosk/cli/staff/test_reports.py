import csv
import io
from contextlib import closing
from datetime import UTC

import pytest

from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.copies import SetCopyStatus
from circulation.operations.fines import SettleFine
from circulation.operations.lending import ReportLost
from circulation.operations.signing_in import SignOn
from circulation.reports import export
from circulation.reports.definitions import REPORTS
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS
from tests.circulation.asking import PASSWORD, lend
from tests.kiosk.printing.sheets.reading import places, read
from tests.library import Library

LATER = "--at", "2027-03-25T10:00"


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    with closing(Library(tmp_path_factory.mktemp("town"), "public", "Europe/Paris")) as library:
        ada = library.member("=Ada()", card="0042")
        lend(library, ada, '@"红楼梦", 1', barcode="LATE")
        lend(library, library.member("Bo", card="OLD"), barcode="TOO")
        library.do(ReportCardLost("OLD"))
        library.do(IssueCard("OLD", "NEW"))
        library.do(ReportLost(lend(library, ada, "Dune", barcode="LOST", price=950)))
        library.do(SettleFine(1, "payment", 200))
        library.do(SetCopyStatus(library.copy(), "in_repair"))
        library.do(SetCopyStatus(library.copy(), "missing"))
        yield library.at("2027-03-25")


def test_json_has_cards_barcodes_iso_dates_and_decimal_money(town):
    ada, bo = town.run("report", "overdue", "--json", *LATER).json
    assert (ada["name"], ada["card"], ada["barcode"], bo["card"]) == (
        "=Ada()",
        "0042",
        "LATE",
        "NEW",
    )
    assert (ada["due"], ada["overdue_by"], ada["accrued"]) == ("2027-03-22", 3, "0.75")
    assert town.run("report", "overdue", "--json", "--at", "2027-03-22T23:59").json == []
    [loan] = town.run("report", "last-borrower", "LOST", "--json").json
    assert (loan["card"], loan["barcode"], loan["returned"]) == ("0042", "LOST", "2027-03-01")
    figures = town.run("report", "dashboard", "--json", "--from", "2027-03-01", *LATER).json
    assert figures[0] == {"by": "day", "group": "2027-03-01", "loans": 3}
    assert sum(row["loans"] for row in figures) == 4 * 3


def test_csv_keeps_text_as_text(town):
    ran = town.run("report", "overdue", "--excel", *LATER)
    assert ran.out.startswith("\ufeffoverdue_by,due,name")
    ada, _ = csv.DictReader(io.StringIO(ran.out))
    assert (ada["name"], ada["title"]) == ("'=Ada()", '\'@"红楼梦", 1')


def test_a_person_gets_a_table(town):
    assert town.run("report", "fines", *LATER).out.splitlines() == [
        "Charged     Member  Card  Reason     Title  Amount  Outstanding  Pay by",
        "2027-03-01  =Ada()  0042  lost copy  Dune     9.50         7.50  2027-03-31",
    ]
    assert town.run("report", "popular", "--to", "2020-01-01").out == "Nothing was lent.\n"


@pytest.mark.parametrize("report", REPORTS.values(), ids=REPORTS)
def test_every_report_is_written_whole_across_its_pages(town, report, monkeypatch):
    request = report.operation(*["LATE"] * ("item" in report.parameters))
    monkeypatch.setattr(export, "_A_PAGE", 2)
    out = io.StringIO()
    export.export_report(town.call, report, request, UTC).write_csv(out)
    heading, *rows = csv.reader(io.StringIO(out.getvalue()))
    assert heading == [column.key for column in report.columns]
    assert len(set(map(tuple, rows))) == len(rows) == len(town.do(request)) > 0


@pytest.mark.parametrize(
    ("words", "code", "why"),
    [
        ("report late", 2, "Choose from: overdue"),
        ("report last-borrower", 2, "copy's barcode"),
        ("report last-borrower NOTHING --csv", 1, "unknown_item"),
        ("report overdue --from 2027-01-01", 2, "takes no --from"),
        ("report popular --from yesterday", 2, "--from: should be a date"),
        (
            "report popular --from 2027-02-01 --to 2027-01-01",
            2,
            "--to: should not be before --from",
        ),
        ("labels LATE --out x.pdf --stock a5", 2, "a4-21"),
        ("labels LATE NOTHING --out x.pdf", 1, "NOTHING: Refused"),
        ("cards OLD --out x.pdf", 1, "reported lost"),
    ],
)
def test_a_wrong_call_says_why_and_prints_nothing(town, tmp_path, words, code, why):
    ran = town.run(*words.replace("x.pdf", str(tmp_path / "x.pdf")).split())
    assert (ran.code, ran.out, list(tmp_path.iterdir())) == (code, "", [])
    assert why in ran.err


def test_labels_are_written_for_a_list_of_barcodes(town, tmp_path):
    pdf = tmp_path / "sheet.pdf"
    ran = town.run("labels", "-", "--out", pdf, "--json", stdin="\ufefflate\r\n\r\n TOO")
    assert ran.json == {"file": str(pdf), "labels": 2, "sheets": 1}
    found = filter(None, map(read, places(pdf, LABEL_STOCKS["a4-21"])))
    assert [(kind, texts[0]) for kind, texts in found] == [
        ("Code 128", "LATE"),
        ("Code 128", "TOO"),
    ]


def test_cards_are_in_a_symbology_that_the_camera_accepts(town, tmp_path):
    pdf = tmp_path / "sheet.pdf"
    town.run("cards", "0042", "--out", pdf, barcodes__symbologies="EAN-13,Codabar")
    [(kind, texts)] = filter(None, map(read, places(pdf, CARD_STOCKS["a4-plain"])))
    assert (kind, texts[-1]) == ("Codabar", "0042")


def test_the_first_admin_is_made_once(library):
    short = library.run("first-admin", "ada", "Ada Lee", stdin="short\n")
    assert (short.code, "password" in short.err) == (2, True)
    assert library.run("first-admin", "ada", "Ada Lee", stdin=f"{PASSWORD}\n").code == 0
    assert library.terminal().call(SignOn("ada", PASSWORD)).role == "admin"
    assert library.run("first-admin", "bo", "Bo", stdin=f"{PASSWORD}\n").code == 1
