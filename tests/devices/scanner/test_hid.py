import pytest

from devices.scanner import ScannerSettings
from devices.scanner.hid import HidScanner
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


def attach(root, name, product, descriptor):
    device = root / "sys/class/hidraw" / name / "device"
    device.mkdir(parents=True)
    (device / "uevent").write_text(f"DRIVER=hid-generic\nHID_ID=0003:00000C2E:0000{product}\n")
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
