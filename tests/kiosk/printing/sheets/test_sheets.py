import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from circulation.errors import LendpointError
from circulation.text.labels import library_number
from kiosk.printing.sheets.designs import Label, PrintedCard, write_cards, write_labels
from kiosk.printing.sheets.stocks import CARD_STOCKS, LABEL_STOCKS
from tests.kiosk.printing.sheets.reading import places, read, text_of

pytestmark = pytest.mark.usefixtures("qapp")
TEXTS = (
    "<b>2x4</b> &amp; {0} -> co",
    "红楼梦",
    "ألف ليلة وليلة",
    "गोदान",
    "Война и мир",
    "W" * 2000,
    "",
    "📚 " * 90,
)
USUAL = LABEL_STOCKS["a4-21"]
EMMA = Label("30007007467409", "Emma")


@pytest.mark.parametrize(
    "stock", [*LABEL_STOCKS.values(), *CARD_STOCKS.values()], ids=lambda s: s.name
)
def test_every_barcode_reads_back_from_its_own_place(tmp_path, stock):
    pdf, skipped = tmp_path / "sheet.pdf", stock.per_sheet - len(TEXTS)
    numbers = [library_number(f"30007{n * 1234567:08}") for n in range(len(TEXTS))]
    if stock.name in LABEL_STOCKS:
        write, things = write_labels, list(map(Label, numbers, TEXTS, reversed(TEXTS)))
    else:
        write, things = write_cards, list(map(PrintedCard, numbers, TEXTS))
    with ThreadPoolExecutor(1) as worker:  # as the desk does
        assert worker.submit(write, pdf, things, stock, skipped + 1, "Town Library").result() == 1
    expected = [None] * skipped + [("Code 128", (number,)) for number in numbers]
    assert list(map(read, places(pdf, stock))) == expected


@pytest.mark.parametrize(
    ("symbology", "barcodes"),
    [
        ("Code 128", ["7", "ab-12 /x", r"A\n^1(01)[2]", "9780141439587"]),
        ("Codabar", [EMMA.barcode, "A1234B", "0042"]),
        ("Code 39", ["AB-1234", "0042"]),
        ("QR Code", ["книга-7", "書-12", "é" * 64]),
    ],
)
def test_imported_barcodes_of_any_form_read_back(tmp_path, symbology, barcodes):
    pdf = tmp_path / "sheet.pdf"
    write_labels(pdf, [Label(each, "Emma") for each in barcodes], USUAL, symbology=symbology)
    found = list(filter(None, map(read, places(pdf, USUAL))))
    for barcode, (kind, readings) in zip(barcodes, found, strict=True):
        assert kind == symbology
        assert barcode in readings


def test_labels_run_on_to_the_next_sheet_and_titles_stay_text(tmp_path):
    pdf, labels = tmp_path / "sheet.pdf", [Label(f"N{n}", TEXTS[n], "PR4034") for n in (0, 1, 4)]
    assert write_labels(pdf, labels, USUAL, 21, "Town Library") == 2
    assert [n for n, place in enumerate(places(pdf, USUAL)) if read(place)] == [20, 21, 22]
    text = text_of(pdf)
    assert all(each in text for each in (*(x.title for x in labels), "PR4034", "Town Library"))


def test_the_grids_begin_where_the_makers_templates_do():
    for name, corner in ("a4-21", (7.2, 15.1)), ("a4-65", (4.7, 10.7)), ("letter-30", (4.8, 12.7)):
        assert LABEL_STOCKS[name].corner(0) == pytest.approx(corner, abs=0.1)


@pytest.mark.parametrize(
    ("labels", "options", "why"),
    [
        ([], {}, "from 1 to 20,000"),
        ([EMMA] * 20_001, {}, "from 1 to 20,000"),
        ([EMMA], {"first": 22}, "from 1 to 21"),
        ([EMMA], {"symbology": "Morse"}, "one of Code 128"),
        ([EMMA, Label("", "")], {}, "not a barcode"),
        ([EMMA, Label("книга", "")], {}, "Choose QR Code"),
        ([EMMA, Label("ab", "")], {"symbology": "Code 39"}, "Choose Code 128"),
        ([EMMA, Label("x" * 64, "")], {}, "too fine"),
    ],
)
def test_what_cannot_be_printed_is_refused_and_spoils_no_file(tmp_path, labels, options, why):
    pdf = tmp_path / "sheet.pdf"
    pdf.write_text("earlier")
    with pytest.raises(LendpointError, match=why):
        write_labels(pdf, labels, USUAL, **options)
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(pdf, "earlier")]


def test_a_place_that_cannot_hold_a_file_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for path in tmp_path / "absent" / "sheet.pdf", tmp_path, tmp_path / "pipe":
        with pytest.raises(LendpointError, match="Cannot write"):
            write_labels(path, [EMMA], USUAL)
    assert (tmp_path / "pipe").is_fifo()
