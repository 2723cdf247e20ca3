"""A new kind of device and other packages' drivers, as docs/devices.md writes them."""

import re
import sys
import zipfile
from pathlib import Path

import pytest

from circulation.errors import WrongCallError
from circulation.operations.fleet import ListFleet
from devices.scanner.kind import SCANNER
from kiosk.diagnostics.support import write_bundle
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.device_kinds import KINDS
from kiosk.installation.instance import sole_use
from kiosk.installation.settings import load_settings
from kiosk.installation.settings_file import save_settings, write_template
from tests.kiosk.diagnostics.examining import found, says
from tests.kiosk.technician.hosts import CODE, hosting

#: Word for word as the manual of 0.2.0 gave it.
RELEASED_DRIVER = """
import threading
import time

from devices.health import Health
from devices.scanner import Scan, Scanner


class RfidScanner(Scanner):
    _stopped = None

    def _open(self):
        self._stopped = threading.Event()
        threading.Thread(target=self._read, args=[self._stopped], daemon=True).start()

    def _close(self):
        if self._stopped:
            self._stopped.set()

    def _read(self, stopped):
        self._report(Health(True))
        while not stopped.wait(1):  # a real one waits for its device, at self.settings.port
            self._deliver(Scan(("30007007467409",), time.perf_counter()))
"""


def example(defining):
    page = (Path(__file__).parents[2] / "docs/devices.md").read_text()
    [code] = (each for each in re.findall(r"```python\n(.*?)```", page, re.S) if defining in each)
    return code


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A folder of installed packages: two with drivers, and the module of a new kind."""
    site = tmp_path / "site"
    (package := site / "my_package-1.dist-info").mkdir(parents=True)
    (package / "METADATA").write_text("Name: my_package\nVersion: 1\n")
    drivers = "rfid = my_package:RfidScanner\npad = my_pad:PadScanner\ngone = my_gone:Scanner"
    (package / "entry_points.txt").write_text(f"[lendpoint.scanner]\n{drivers}\n")
    modules = {
        "my_package": RELEASED_DRIVER,
        "my_pad": example("class PadScanner"),
        "my_counter": example("class CounterKind"),
    }
    for name, code in modules.items():
        (site / f"{name}.py").write_text(code)
    monkeypatch.syspath_prepend(site)
    yield site
    for name in modules:
        sys.modules.pop(name, None)


@pytest.fixture
def counter(site, monkeypatch):
    monkeypatch.setitem(KINDS, "counter", "my_counter:COUNTER")


def test_a_new_kind_is_in_the_settings_the_doctor_and_the_wizard(counter, tmp_path, qtbot):
    with hosting(tmp_path / "new") as at:
        assert "Which door counter?" in at.tap("counter").text
    assert "[counter]\n## What counts people" in write_template(tmp_path).read_text()
    says(found(tmp_path, "counter")["counter"], "ok", "The door counter is off.")
    save_settings(tmp_path, {"counter.kind": "simulated"})
    assert load_settings(tmp_path).counter.kind == "simulated"
    with pytest.raises(WrongCallError, match=r"counter\.kind: should be one of off, simulated"):
        save_settings(tmp_path, {"counter.kind": "abacus"})


def test_a_new_kind_is_in_diagnostics_the_heartbeat_and_the_rig(counter, start_rig, library):
    def heartbeat():
        [kiosk] = library.do(ListFleet())
        return {each.name: each.ok for each in kiosk.devices}["door counter"]

    set_code(library.folder, CODE)
    rig = start_rig()
    assert heartbeat()
    rig("key f12", f"pin {CODE}", "expect text Door counter\nReady: simulated")
    rig("fail counter", "expect text The door counter is unplugged.")
    assert not heartbeat()
    rig("tap counter", "expect screen counter_test", "expect text Door counter is not working")
    rig.bench.station.devices.by_name["counter"].driver.people = 3
    rig("mend counter", "expect text 3 so far", "tap reset", "expect text 0 so far")
    assert heartbeat()
    assert rig.attempt("fail counter melt")["error"] == "The counter can fail by: unplug."


def test_a_running_kiosk_speaks_for_its_eye_scanner(start_rig, library):
    rig = start_rig()
    rig("tap eye", "fail eye unplug")
    with sole_use(library.folder):
        seen = found(
            library.folder, "eye", "service", eye={"kind": "opencv", "device": "/dev/null"}
        )
    says(seen["eye"], "fail", "unplugged")
    says(seen["service"], "ok", "is running")


def test_a_driver_written_for_the_last_release_scans_and_is_checked(site, library, start_rig):
    library.copy("Tide Tables", barcode="30007007467409")
    says(found(library.folder, "scanner", scanner={"kind": "rfid"})["scanner"], "ok", "plugged in")
    start_rig(scanner={"kind": "rfid"})("tap return", "listen", "expect text Tide Tables")


def test_a_driver_has_settings_of_its_own(site, tmp_path, monkeypatch):
    def load(text):
        (tmp_path / "lendpoint.toml").write_text(f"[scanner]\n{text}")
        return load_settings(tmp_path).scanner

    assert SCANNER.open(load('kind = "pad"\nantenna = 3')).settings.antenna == 3
    write_bundle(tmp_path, tmp_path / "bundle.zip")
    with zipfile.ZipFile(tmp_path / "bundle.zip") as bundle:
        assert 'scanner.antenna = "[…]"' in bundle.read("settings.txt").decode()
    for text, message in {
        'kind = "pad"\nantenna = 5': r"scanner.antenna \(in .*\): should be less than .* 4",
        'kind = "pad"\nantena = 2': "scanner.antena .*did you mean antenna",
        'kind = "rfid"\nantenna = 2': "scanner.antenna .*unknown key",
    }.items():
        with pytest.raises(WrongCallError, match=message):
            load(text)
    monkeypatch.setenv("LENDPOINT_SCANNER__ANTENNA", "2")
    assert load('kind = "pad"').antenna == 2


def test_a_driver_finds_its_own_devices_and_a_broken_one_hides_none(site, tmp_path):
    (tmp_path / "dev").mkdir()
    (tmp_path / "dev/pad0").touch()
    [pad] = SCANNER.discover(tmp_path)
    assert (pad.device, pad.kind, pad.name) == ("scanner", "pad", "Reading pad")
