import pytest

from devices.barcodes.codes import Barcode
from devices.barcodes.scanner import BarcodeTracker

CODES = {
    "L": Barcode("A30234000517861B", "Codabar"),
    "M": Barcode("A30234000517879B", "Codabar"),
    "C": Barcode("30234000517861", "Code 128"),
    "I": Barcode("9780306406157", "EAN-13"),
    "W": Barcode("https://publisher.example/book", "QR Code"),
    "T": Barcode("30712345000010", "ITF"),
    "t": Barcode("30712345", "ITF"),
}
LETTERS = {code: letter for letter, code in CODES.items()}


def scans(frames, seconds_apart=0.1):
    """Each word is a frame, and its letters the codes read in it. A dot is an empty frame."""
    watcher = BarcodeTracker()
    return "".join(
        LETTERS[code]
        for number, frame in enumerate(frames.split())
        for code in watcher.see([CODES[c] for c in frame.strip(".")], number * seconds_apart)
    )


@pytest.mark.parametrize(
    ("frames", "scanned"),
    [
        pytest.param("C", "C", id="a checked code needs one frame"),
        pytest.param("L . . .", "", id="an unchecked code needs two"),
        pytest.param("L . L", "L", id="they need not be next to each other"),
        pytest.param("L " + ". " * 12 + "L", "", id="but they must be of one showing"),
        pytest.param("L L M L L", "L", id="one misread frame is not a scan"),
        pytest.param("L " * 99, "L", id="a book held in view is one scan"),
        pytest.param("L L . . . . . . . " * 5, "L", id="even if most frames miss it"),
        pytest.param(("L L " + ". " * 12) * 2, "LL", id="it is scanned again once it has left"),
        pytest.param("L L M M", "LM", id="the next book does not wait"),
        pytest.param("T T t t t", "T", id="a part of an ITF is not another book"),
        pytest.param("IL " * 30, "L", id="the label wins over the ISBN"),
        pytest.param("I I I I I IL IL " + "I " * 30, "L", id="also when it is read later"),
        pytest.param("I " * 7 + "L I I I I L", "L", id="a glimpse of a label holds the ISBN back"),
        pytest.param("WC " * 30, "C", id="the label wins over a link on the cover"),
        pytest.param("I " * 5, "", id="an ISBN waits"),
        pytest.param("I " * 30, "I", id="an ISBN alone is scanned once"),
        pytest.param("L L " + "I " * 20, "LI", id="the last book's label does not hide it"),
        pytest.param("I " * 12 + "IL IL", "IL", id="the label is still taken after it"),
    ],
)
def test_frames_become_scans(frames, scanned):
    assert scans(frames) == scanned


def test_a_slow_machine_does_not_take_one_missed_frame_for_leaving():
    assert scans("C . C . . C", seconds_apart=2) == "C"
