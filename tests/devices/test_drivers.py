import errno
import subprocess
import sys

import pytest

from devices.drivers import DeviceError, Drivers
from devices.health import port_fault
from devices.scanner import Scanner, ScannerSettings, open_scanner


def test_a_missing_library_is_one_clear_error():
    with pytest.raises(DeviceError, match=r"laser printer driver .* No module named 'lasers'"):
        Drivers("printer", laser="lasers:Printer").load("laser")


def test_an_unknown_kind_lists_the_known_ones():
    with pytest.raises(DeviceError, match=r"printer\.kind should be one of laser, quill"):
        Drivers("printer", laser="a:B", quill="c:D").load("crayon")


def test_another_package_adds_a_driver_by_entry_point(tmp_path, monkeypatch):
    package = tmp_path / "rfid-1.dist-info"
    package.mkdir()
    (package / "METADATA").write_text("Name: rfid\nVersion: 1\n")
    (package / "entry_points.txt").write_text("[lendpoint.scanner]\nrfid = devices.scanner:Scanner")
    monkeypatch.syspath_prepend(tmp_path)
    assert type(open_scanner(ScannerSettings(kind="rfid"))) is Scanner


def test_a_driver_is_not_imported_until_it_is_chosen():
    script = "import sys, devices.scanner, devices.sound; sys.exit('serial' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (errno.ENOENT, "unplugged"),
        (errno.EACCES, "dialout group"),
        (errno.EBUSY, "busy"),
        (errno.ELOOP, "the system's reason"),
    ],
)
def test_a_fault_names_the_port_and_the_cause(code, words):
    health = port_fault("scanner", "/dev/ttyACM7", OSError(code, "the system's reason"))
    assert not health.ok
    assert "/dev/ttyACM7" in health.detail
    assert words in health.detail
