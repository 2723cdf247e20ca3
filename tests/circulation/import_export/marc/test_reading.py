import pytest

from circulation.import_export.source import UnreadableFileError
from tests.circulation.import_export.files import book, marc, marc8, marcxml, record
from tests.circulation.import_export.importer import counts, said

COPY = "952   $aMAIN$p1"


def claiming(raw, scheme):
    return raw[:9] + scheme + raw[10:]


@pytest.mark.parametrize("scheme", [b"a", b" "])
@pytest.mark.parametrize(
    "raw",
    [
        marc8("245 10$a\xe2Et\xe2e \xe1a \xa1\xe2od\xe2z", COPY),
        marc(record("245 10$aÉté à Łódź", COPY)),
    ],
)
def test_the_bytes_decide_the_encoding_whatever_the_leader_claims(importer, raw, scheme):
    assert importer.catalogue(claiming(raw, scheme)).warnings.total == 0
    assert importer.copies["1"].title == "Été à Łódź"


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("\x1b(NmIR\x1b(B", "Мир"),
        ("H\x1bb2\x1bsO", "H₂O"),
        ("CO\x1bb2\x1bs", "CO₂"),
        ("&#x20AC;100", "€100"),
        ("\x88The \x89end", "The end"),
    ],
)
def test_marc8_escapes_and_references_are_read(importer, text, title):
    importer.catalogue(marc8(f"245 10$a{text}", COPY))
    assert importer.copies["1"].title == title


def test_a_windows_code_page_is_noticed_and_can_be_named(importer):
    raw = marc8("245 10$aCaf\xe9", COPY)
    assert "--encoding cp1252" in said(importer.catalogue(raw, dry_run=True).warnings)
    importer.catalogue(raw, encoding="cp1252")
    assert importer.copies["1"].title == "Café"


def test_a_bad_byte_costs_one_letter(importer):
    report = importer.catalogue(marc(record("245 10$aÉté #", COPY)).replace(b"#", b"\xff"))
    assert "could not be read" in said(report.warnings)
    assert importer.copies["1"].title == "Été �"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda raw: raw[:30] + raw[33:], "directory does not match"),
        (lambda raw: raw[:-9] + b"\x1d", "cut short"),
        (lambda raw: b"rubbish\x1e\x1d", "not MARC"),
        (lambda raw: raw[:-2] + b"x" * 5_100_000 + raw[-2:], "larger than 5 MB"),
        (lambda raw: marc(record("001 2", COPY)), "no title in field 245"),
        (lambda raw: marc(record("200 1 $aUn titre")), "UNIMARC"),
        (lambda raw: raw[:5] + b"d" + raw[6:], "deleted"),
    ],
)
def test_a_bad_record_is_skipped_with_its_place_and_cause(importer, damage, cause):
    report = importer.catalogue(marc(book(1)) + damage(marc(book(2))) + marc(book(3)))
    assert set(importer.copies) == {"1", "3"}
    (skip,) = report.skipped.listed
    assert skip.where.startswith("record 2")
    assert cause in skip.reason


@pytest.mark.parametrize(
    "quirk",
    [
        lambda raw: b"00099" + raw[5:],
        lambda raw: raw[:-1],
        lambda raw: b"\xef\xbb\xbf" + raw + b"\r\n",
    ],
    ids=["wrong length", "lost terminator", "mark and line break"],
)
def test_a_quirk_that_can_be_mended_loses_nothing(importer, quirk):
    report = importer.catalogue(quirk(marc(book(1))) + marc(book(2)) + b"\n\x1a")
    assert counts(report) == (2, 0, 0, 0)


def test_the_directory_need_not_be_in_the_order_of_the_fields(importer):
    raw = marc(book(1))
    importer.catalogue(raw[:36] + raw[48:60] + raw[36:48] + raw[60:])
    assert importer.copies["1"].title == "Book 1"


def test_a_record_past_the_formats_limit_keeps_all_its_copies(importer):
    copies = (f"952   $aMAIN$pC{n}$x{'note ' * 20}" for n in range(1200))
    raw = marc(book(1, *copies))
    assert len(raw) > 99_999
    report = importer.catalogue(b"99999" + raw[raw.index(b"nam") :] + marc(book(2)))
    assert (report.titles_added, counts(report)) == (2, (1202, 0, 0, 0))


XML = marcxml(record("245 10$aÉté & co", COPY), book(2)).decode().replace("&#233;", "é")


@pytest.mark.parametrize(
    "content",
    [
        XML.encode("utf-8-sig"),
        XML.encode("utf-16"),
        f'<?xml version="1.0" encoding="ISO-8859-1"?>{XML}'.encode("latin-1"),
        XML.partition("\n")[2].rpartition("\n")[0],
        XML.replace("<", "<m:").replace("<m:/", "</m:").replace("xmlns", "xmlns:m"),
        XML.replace("<record>", "<record><header/><metadata><record>").replace(
            "</record>", "</record></metadata></record>"
        ),
        XML.replace("\n", "<!-- <record> -->").replace("&amp; co", "<![CDATA[& co]]>"),
        XML.replace(" co<", " co\x1b<"),
        XML.replace("\n", " " * 65_000),
    ],
    ids=[
        "mark",
        "UTF-16",
        "declared",
        "no root",
        "prefix",
        "harvest",
        "comment",
        "control",
        "gaps",
    ],
)
def test_marcxml_is_read_however_it_is_wrapped(importer, content):
    assert counts(importer.catalogue(content)) == (2, 0, 0, 0)
    assert importer.copies["1"].title == "Été & co"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda xml: xml.replace("&amp;", "&"), "not well-formed"),
        (lambda xml: xml.replace("</record>", "", 1), "no end tag"),
        (lambda xml: xml.replace("&amp;", "x" * 5_200_000), "larger than 5 MB"),
    ],
)
def test_a_broken_xml_record_loses_no_other(importer, damage, cause):
    (skip,) = importer.catalogue(damage(XML)).skipped.listed
    assert (skip.where, set(importer.copies)) == ("record 1", {"2"})
    assert cause in skip.reason


@pytest.mark.parametrize("whole", [XML.encode(), marc(book(1), book(2))])
def test_a_file_that_is_cut_short_says_so(importer, whole):
    report = importer.catalogue(whole[:-30])
    assert (report.added, said(report.skipped)) == (1, "record 2: The record is cut short.")


def test_xml_entities_are_refused_before_anything_loads(importer):
    entities = '<!DOCTYPE c [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
    with pytest.raises(UnreadableFileError, match="declares XML entities"):
        importer.catalogue(entities + XML.replace("Book 2", "&b;"))
    assert importer.copies == {}
