"""From a scanner's bytes, reports and keys to a barcode."""

import re

from stdnum import isbn

from circulation.members.signin import documents
from circulation.text import labels
from devices.scanner import ScannerSettings
from devices.scanner.framing import LONGEST_SCAN, Framer
from devices.scanner.hid_reports import REPORT_SIZE, ReportDecoder
from devices.scanner.wedge import KeyPress, WedgeScanner
from tests.fuzz.target import target, text_of

_GOOD = "30007007467409"
_LICENCE = b"@\n\x1e\rANSI 636099100001DL00310150DLDAQZ998877\nDCSINVENTEDSON\r"
_SETTINGS = (
    ScannerSettings(),
    ScannerSettings(prefix="~", suffix="!!"),
    ScannerSettings(length=14),
    ScannerSettings(layout="us"),
    ScannerSettings(layout="host"),
)


def _settings(data):
    """Chosen by the first byte. Also gives the rest."""
    return _SETTINGS[data[0] % len(_SETTINGS) if data else 0], data[1:]


def _must_be_a_label(label):
    assert 0 < len(label) <= LONGEST_SCAN + len("]F0")
    assert "@" in label or not re.search(r"[\x00-\x1f\x7f]", label), "only a licence has controls"
    label.encode()


@target(b"\0\x023000\x03", b"\1~12345!!\r\n", b"\0]F0\x11123\x12\t", b"\0" + _LICENCE)
def framing(data):
    """How bytes are grouped makes no difference, and after any silence a label is read whole."""
    settings, data = _settings(data)
    whole, bytewise = Framer(settings), Framer(settings)
    found = whole.feed(data) + whole.flush()
    assert found == [each for byte in data for each in bytewise.feed(bytes([byte]))] + (
        bytewise.flush()
    )
    for label in found:
        _must_be_a_label(label)
    assert whole.feed(f"{_GOOD}\r".encode()) == [_GOOD]


def _report(data, more=0, identifier=b"]F0"):
    return (bytes([2, len(data)]) + identifier + data).ljust(REPORT_SIZE - 1, b"\0") + bytes([more])


@target(b"\0" + _report(b"1234", 1) + _report(b"56\r"), b"\0" + _report(b"1234", 0, b"\0]E0"))
def hid_reports(data):
    """After any reports and a silence, a label is read whole."""
    settings, data = _settings(data)
    decoder = ReportDecoder(settings)
    for start in range(0, len(data), REPORT_SIZE):
        for label in decoder.feed(data[start : start + REPORT_SIZE]):
            _must_be_a_label(label)
    decoder.flush()
    assert decoder.feed(_report(_GOOD.encode())) == [f"]F0{_GOOD}"]
    decoder.flush()
    assert decoder.feed(_report(_GOOD.encode(), 0, b"\0\0\0")) == [_GOOD]


@target(b"\0" + b"1\x0a\0" * 5 + b"\r\x24\0", b"\0" + b"0\x5a\x04" * 3 + b"\0\x40\0\b\x16\x18")
def wedge_keys(data):
    """Three bytes a key. Only a PIN's keys count as typed, and a label follows any of them."""
    settings, data = _settings(data)
    wedge, scans, now = WedgeScanner(settings), [], 0
    wedge.start(scans.append, lambda _: None)
    for character, code, flags in zip(data[::3], data[1::3], data[2::3], strict=False):
        shift, ctrl, alt, at_pin, late, foreign, twice = (bool(flags >> n & 1) for n in range(7))
        text = chr(character + 0x600 * foreign) * (1 + twice) if character else ""
        now += 1000 if late else 5
        typed = wedge.press(KeyPress(text, now, code, shift, ctrl, alt), takes_digits=at_pin)
        assert re.fullmatch(r"[0-9\b\r]*" if at_pin else "", typed)
    wedge.pause()
    for scan in scans:
        for label in scan.labels:
            _must_be_a_label(label)
    scans.clear()
    for character in f"{_GOOD}\r":
        wedge.press(KeyPress(character, now + 1000))
    assert [scan.labels for scan in scans] == [(_GOOD,)]


@target(
    *(b"]F0A30007007467409B", b"3 0007 00746 7409", b"978000000000251299", b"0-306-40615-2"),
    *(b"*AB-1*", b"]A1CODE39W", b"]E0012345678905", '$F0"ààè'.encode()),
)
def barcodes(data):
    """What is stored for a label is found again, by that label and by itself."""
    label = text_of(data)
    stored, readings = labels.normalise(label), labels.readings(label)
    assert labels.normalise(stored) == stored
    if len(label) <= labels.LONGEST_LABEL and 0 < len(stored) <= labels.LONGEST_BARCODE:
        assert readings[0] == labels.readings(stored)[0] == stored
    assert all(0 < len(each) <= labels.LONGEST_BARCODE and each.encode() for each in readings)
    assert not (labels.is_publishers(label) and labels.looks_like_card(label))
    if number := labels.isbn_13(label):
        assert re.fullmatch("97[89][0-9]{10}", number)
        assert isbn.is_valid(number)
    else:
        # stdnum itself fails on a line end.
        assert not (label.isascii() and label.isprintable() and isbn.is_valid(label))


@target(_LICENCE, b"]L2@\r\n\x1e\rAAMVA6360990001DL00290100DLDAAPAT\nDAQZ99-88 77  ")
def id_documents(data):
    """Of a licence, at most an issuer and a number get through, whatever else it holds."""
    scan = text_of(data)
    label = documents.reduce_licence(scan)
    assert documents.reduce_licence(label) == label
    assert label == scan or re.fullmatch(r"licence:([0-9]{6}:[0-9A-Z*]{1,40})?", label)
    # The same bytes as another field of a sound licence.
    field = re.sub(r"[\x00-\x1f]", "", scan)[:1000]
    for fields in f"DAQZ998877\nDCS{field}", f"DCS{field}\nDAQZ998877":
        licence = f"@\n\x1e\rANSI 636099100001DL00310150DL{fields}\r"
        assert documents.reduce_licence(licence) == "licence:636099:Z998877"
