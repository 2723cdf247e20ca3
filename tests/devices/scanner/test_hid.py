import random

import pytest

from devices.scanner import ScannerSettings
from devices.scanner.hid import HidScanner
from devices.scanner.hid_reports import ReportDecoder, report_layout
from tests.devices.scanner.benches import HidBench, reports

BARCODE_SCANNER = bytes.fromhex("058c 0902 a101 c0")
# Its logical maximum, 0x8c05, looks like the scanner's usage page to a careless reader.
KEYBOARD = bytes.fromhex("0501 0906 a101 26058c c0")


@pytest.fixture
def bench_type():
    return HidBench


@pytest.mark.parametrize("late", [False, True], ids=["usual", "one byte later"])
@pytest.mark.parametrize("size", [14, 56, 57, 200])
def test_the_last_report_ends_a_scan_and_its_identifier_is_kept(bench, size, late):
    label = ("0123456789" * 20)[:size]
    bench.start().send_reports(*reports(label.encode(), b"]A1", late=late))
    assert bench.scans.get(timeout=1.9).labels == (f"]A1{label}",)


def test_an_identifier_that_is_also_in_the_data_comes_once(bench):
    bench.start().send_reports(*reports(b"]F01234\r", b"]F0"))
    assert bench.next_label() == "]F01234"


def test_other_reports_are_passed_over(bench):
    bench.start().send_reports(b"\x04" + b"\x05" * 63, *reports(b"1234"))
    assert bench.next_label() == "1234"


def test_a_report_cannot_claim_more_data_than_it_has_room_for(bench):
    bench.start().send_reports(b"\x02\xff]C0" + b"7" * 56 + b"vv\0")
    assert bench.next_label() == "]C0" + "7" * 56


def test_half_a_scan_does_not_outlive_an_unplug(bench):
    bench.start().send_reports(next(reports(b"1" * 100)))
    bench.unplug()
    bench.wait_for_health(ok=False)
    bench.plug()
    bench.send(b"2222")
    assert bench.next_label() == "2222"


def test_an_ordinary_file_is_not_read_as_scans(bench, tmp_path):
    (capture := tmp_path / "capture").write_bytes(next(reports(b"1234")))
    assert "not a device" in bench.start(port=str(capture)).scanner.health.detail


def attach(root, name, product, descriptor, vendor="0C2E"):
    device = root / "sys/class/hidraw" / name / "device"
    device.mkdir(parents=True)
    (device / "uevent").write_text(f"DRIVER=hid-generic\nHID_ID=0003:0000{vendor}:0000{product}\n")
    (device / "report_descriptor").write_bytes(descriptor)


@pytest.mark.parametrize(("port", "other"), [("", KEYBOARD), ("0c2e:0b6a", BARCODE_SCANNER)])
def test_it_finds_the_scanner_among_other_devices(bench, tmp_path, port, other):
    attach(tmp_path, "hidraw0", "0B6A", KEYBOARD)
    attach(tmp_path, "hidraw1", "0001", other)
    bench.start(HidScanner(ScannerSettings(kind="hid", port=port), root=tmp_path))
    assert "unplugged" in bench.scanner.health.detail

    (tmp_path / "dev").mkdir()
    (tmp_path / "dev/hidraw2").symlink_to(bench.port)
    attach(tmp_path, "hidraw2", "0B6A", BARCODE_SCANNER)
    bench.send(b"1234")
    assert bench.next_label() == "1234"


def newland_reports(data, padding=b"\0", reserved=b"\0\0\0\0"):
    for start in range(0, len(data), 56):
        part = data[start : start + 56]
        yield bytes([2, len(part)]) + part.ljust(56, padding) + reserved + b"j\0"


def decoded(sent, layout=None):
    decoder = ReportDecoder(ScannerSettings(kind="hid"), layout)
    return [label for report in sent for label in decoder.feed(report)] + decoder.flush()


def test_every_length_is_read_whole_in_each_known_layout_with_no_descriptor():
    for size in range(4, 130):
        data = (b"30007007467409" * 10)[:size]
        label = data.decode()
        assert decoded(newland_reports(data)) == [label]
        assert decoded(newland_reports(data, reserved=b"]C0\0")) == [label]
        assert decoded(newland_reports(b"]C0" + data)) == [f"]C0{label}"]
        assert decoded(reports(data, b"j\0\0")) == [label]
        for late in False, True:
            assert decoded(reports(data, late=late)) == [label]
            assert decoded(reports(data, b"]C0", late=late)) == [f"]C0{label}"]


START = "058c 0902 a101 0912 a102 7508"
LENGTH = "0501 093b 9501 8102 058c"
IDENTIFIER = "19fb 29fd 9503 8102"
FLAG = "7501 9508 09ff 8102 c0 c0"
HONEYWELL = f"{START} 8502 {LENGTH} {IDENTIFIER} 09fe 9538 820201 9502 8101 {FLAG}"
LABEL = b"30007007467409"


@pytest.mark.parametrize(
    ("vendor", "descriptor", "sent", "label"),
    [
        ("0C2E", HONEYWELL, reports(LABEL, b"]F0"), b"]F0" + LABEL),
        ("1EAB", HONEYWELL, newland_reports(LABEL), LABEL),
        ("1EAB", "", newland_reports(LABEL, padding=b"9"), LABEL),
        ("1EAB", f"{START} 8502 09fe 953f 8102", newland_reports(LABEL * 3), LABEL * 3),
        (
            "1234",
            f"{START} 8502 {LENGTH} 09fe 9538 8102 {IDENTIFIER} 9502 8101 {FLAG}",
            newland_reports(LABEL, padding=b"9", reserved=b"]F0\0"),
            b"]F0" + LABEL,
        ),
        (
            "1234",
            # An output and another input come first, and the length is between a push and a pop.
            f"{START} 8507 9505 9102 8501 8102 8507 a4 {LENGTH} b4 09fe 9508 8102 {FLAG}",
            [b"\x07\x0830007007\x01", b"\x01\x08ignored!\x00", b"\x07\x0646740999\x00"],
            LABEL,
        ),
        (
            "1234",
            f"{START} {IDENTIFIER} 0bfe008c00 9550 8102 {FLAG}",
            [b"]F0" + LABEL.ljust(80, b"\0") + b"\0"],
            b"]F0" + LABEL,
        ),
    ],
    ids=["usual", "copied", "none", "opaque", "data first", "short", "long, no id or length"],
)
def test_reports_are_read_as_the_descriptor_says(bench, tmp_path, vendor, descriptor, sent, label):
    attach(tmp_path, bench.port.name, "0001", bytes.fromhex(descriptor), vendor)
    (link := tmp_path / "hid-scanner").symlink_to(bench.port)
    bench.start(HidScanner(ScannerSettings(kind="hid", port=str(link)), root=tmp_path))
    bench.send_reports(*sent)
    assert bench.next_label() == label.decode()


def test_a_spoilt_descriptor_never_points_outside_its_report():
    chance = random.Random(1)
    for _ in range(2000):
        descriptor = bytearray.fromhex(HONEYWELL)
        for _ in range(2):
            descriptor[chance.randrange(len(descriptor))] = chance.randrange(256)
        if layout := report_layout(bytes(descriptor), None):
            assert layout.data.stop <= layout.size
            decoded([b"", b"\x02", b"\x02" * layout.size], layout)
