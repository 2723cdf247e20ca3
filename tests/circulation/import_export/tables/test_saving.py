"""A table gives the same result however it was saved."""

import csv
import io
import zipfile
from datetime import date, datetime

import openpyxl
import pytest

from circulation.errors import WrongCallError
from circulation.import_export.source import UnreadableFileError
from tests.circulation.import_export.files import workbook
from tests.circulation.import_export.importer import counts, said

ROWS = [
    ["barcode", "title", "author", "price"],
    ["00017", "Les Misérables", "Hugo, Victor", "12.50"],
    ["B-5", 'Größe; "und" Maß', "", "1030.05"],
]
EXPECTED = {
    "00017": ("Les Misérables", ("Hugo, Victor",), 1250),
    "B-5": ('Größe; "und" Maß', (), 103005),
}


def saved(rows=ROWS, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def loaded(importer):
    return {code: (c.title, c.authors, c.price) for code, c in importer.copies.items()}


WAYS = {
    **{name: saved().encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be")},
    **{name: saved().encode(name) for name in ("utf-16-le", "utf-32", "cp1252", "mac_roman")},
    "tabs": saved(delimiter="\t"),
    "bars": saved(delimiter="|"),
    "decimal commas": saved(delimiter=";").replace("12.50", "12,5 €").replace("1030.", "1.030,"),
    "sep line": "sep=~\n" + saved(delimiter="~"),
    "old Mac lines": saved(lineterminator="\r"),
    "all quoted": saved(quoting=csv.QUOTE_ALL),
    "title above": 'Our "title" list, 2027\n\n' + saved(),
    "empty rows": saved([[], ROWS[0], [""] * 4, ROWS[1], [], ROWS[2], [" "]]),
    "header twice": saved([*ROWS[:2], ROWS[0], ROWS[2]]),
    "other headers": saved([[" Item Barcode", "TITLE", "Author(s)", "Price (EUR)"], *ROWS[1:]]),
    "other order": saved([["", *reversed(row), "extra"] for row in ROWS]),
    "decomposed": saved().replace("é", "e\u0301"),
    "formula for zeros": saved().replace("00017", '="00017"'),
    "apostrophe for zeros": saved().replace("00017", "'00017"),
    "database nulls": saved().replace(",,", ",NULL,"),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_text_table_gives_the_same_copies(importer, way):
    assert counts(importer.catalogue(WAYS[way])) == (2, 0, 0, 0)
    assert loaded(importer) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "titles"),
    [
        ("cp1252", ["Zoë’s café", "Núñez", "Søren Åberg"]),
        ("cp1252", ["Þórður", "Guðrún Jónsdóttir", "Ýmir"]),
        ("cp1250", ["Łódź", "Dvořák", "Żółć gęślą"]),
        ("cp1254", ["Işık Öğretmen", "İstanbul Şehri"]),
        ("cp1251", ["Война и мир", "Преступление и наказание", "Мастер и Маргарита"]),
        ("cp1253", ["Η Οδύσσεια του Ομήρου", "Βίος και πολιτεία του Αλέξη Ζορμπά"]),
        ("cp932", ["吾輩は猫である", "ノルウェイの森", "銀河鉄道の夜"]),
    ],
)
def test_a_code_page_is_detected_and_named(importer, encoding, titles):
    report = importer.catalogue(saved([["barcode", "title"], *enumerate(titles)]).encode(encoding))
    assert [copy.title for copy in importer.copies.values()] == titles
    assert f"read as {encoding}" in said(report.warnings)


def test_an_encoding_can_be_given(importer):
    content = "barcode,title\n1,Čas\n".encode("cp1250")
    assert importer.catalogue(content, encoding="windows-1250").warnings.total == 0
    assert importer.copies["1"].title == "Čas"
    for wrong in "klingon", "utf-16", "rot13", "unicode_escape":
        with pytest.raises(WrongCallError, match="--encoding"):
            importer.catalogue(content, encoding=wrong)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (b'2,"Never closed', "does not close it"),
        (b"2,Eats, shoots", "more cells than the header"),
        (b"2,Caf\xe9", "not utf-8"),
        (b"2," + b"x" * 300_000, "longer than 100,000 characters"),
        (b"2," + b"x" * 2001, "longer than 2,000 characters"),
        (b"9" * 65 + b",Long", "1 to 64"),
        (b",No barcode", "The barcode is empty"),
        (b"2,", "The title is empty"),
        (b"1,Twice", "already in row 2"),
        (b"3.02E+13,Rounded", "“3.02E+13” is ambiguous"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_row_is_skipped_with_its_place_and_cause(importer, row, cause):
    content = "barcode,title\n1,Été\n".encode() + row + '\n3,"Über, alles"\n4,Four\n'.encode()
    (skip,) = importer.catalogue(content).skipped.listed
    assert (skip.where, set(importer.copies)) == ("row 3", {"1", "3", "4"})
    assert cause in skip.reason


def test_rows_are_numbered_as_a_spreadsheet_shows_them(importer):
    report = importer.catalogue('barcode,title\n1,"Two\nlines"\n\n2,\n')
    assert (importer.copies["1"].title, report.skipped.listed[0].where) == ("Two lines", "row 4")


def test_quotation_marks_that_were_not_doubled_are_text(importer):
    importer.catalogue('barcode\ttitle\tauthor\n1\t"Weird" songs\t"Al, W."\n2\t12" single\t\n')
    assert [c.title for c in importer.copies.values()] == ['"Weird" songs', '12" single']
    assert importer.copies["1"].authors == ("Al, W.",)


def test_a_workbook_gives_the_same_copies(importer, tmp_path):
    rows = [["Stock"], [], ROWS[0], [17, *ROWS[1][1:3], 12.5], [*ROWS[2][:3], 1030.05]]
    path = workbook(tmp_path / "named-wrongly.csv", Notes=[["Read me"]], Stock=rows)
    with path.open("rb") as file:
        book = openpyxl.load_workbook(file)
    book["Stock"]["A4"].number_format = "00000"
    book.save(path)
    assert counts(importer.catalogue(path)) == (2, 0, 0, 0)
    assert loaded(importer) == EXPECTED


def test_a_workbooks_dates_and_long_numbers_are_read_or_named(importer, tmp_path):
    rows = [
        ["card", "name", "expires"],
        [21234000000018, "Whole", datetime.fromisoformat("2027-04-03T12:00")],
        [30200000000000, "Rounded", None],
        [1234567890123456789, "Too long", None],
    ]
    report = importer.members(workbook(tmp_path / "a.xlsx", Members=rows))
    assert importer.people["21234000000018"].expires == date(2027, 4, 3)
    assert [skip.where for skip in report.skipped.listed] == ["row 3", "row 4"]


def test_of_several_tables_one_must_be_named(importer, tmp_path):
    path = workbook(tmp_path / "a.xlsx", Old=ROWS[:2], New=[ROWS[0], ROWS[2]])
    with pytest.raises(UnreadableFileError, match=r"several tables: Old, New\. .* --sheet"):
        importer.catalogue(path)
    with pytest.raises(UnreadableFileError, match="no sheet called Newer, only Old, New"):
        importer.catalogue(path, sheet="Newer")
    importer.catalogue(path, sheet="new")
    assert set(importer.copies) == {"B-5"}


def rewritten(tmp_path, part, change):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(workbook(tmp_path / "a.xlsx", Stock=ROWS)) as old,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if part in name else old.read(name))
    return out.getvalue()


@pytest.mark.parametrize(
    ("part", "change", "cause"),
    [
        ("sheet1", lambda xml: xml + b" " * 8_000_000, "over 200 times its size"),
        ("sheet1", lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "XML entities"),
        ("xl/workbook.xml", lambda xml: xml[:50], "damaged workbook"),
    ],
)
def test_a_bad_workbook_is_refused(importer, tmp_path, part, change, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        importer.catalogue(rewritten(tmp_path, part, change))


def test_a_workbook_that_states_a_huge_size_is_refused_unopened(importer, tmp_path):
    raw = bytearray(workbook(tmp_path / "a.xlsx", Stock=ROWS).read_bytes())
    size = raw.rindex(b"PK\x01\x02") + 24
    raw[size : size + 4] = (3_000_000_000).to_bytes(4, "little")
    with pytest.raises(UnreadableFileError, match="unpacks to more than 1,000 MB"):
        importer.catalogue(bytes(raw))


def test_a_sheet_that_understates_its_size_loses_no_rows(importer, tmp_path):
    importer.catalogue(rewritten(tmp_path, "sheet1", lambda xml: xml.replace(b"A1:D3", b"A1:A1")))
    assert loaded(importer) == EXPECTED
