"""What `lendpoint run` shows, by what its data folder holds."""

import threading
from functools import partial

import pytest
from PySide6.QtCore import Qt

from devices.discovery import FoundDevice
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.fleet import KioskHeartbeat
from kiosk.installation.settings import load_settings
from tests.backend_client.sip2.server import PASSWORD, USER, Server
from tests.kiosk.technician.hosts import CODE, hosting
from tests.library import Library
from tests.serving import add_kiosk

CHOOSE_THE_CODE = f"{CODE}\r" * 2


@pytest.fixture(autouse=True)
def _quiet(qtbot, monkeypatch):
    monkeypatch.setenv("LENDPOINT_SOUND__KIND", "off")
    monkeypatch.setenv("LENDPOINT_SPEECH__KIND", "off")


def test_a_library_with_no_settings_file_starts_as_it_is(library):
    with hosting(library.folder) as at:
        assert at.screen == "welcome"
    assert not (library.folder / "lendpoint.toml").exists()


def test_the_wizard_finds_a_scanner_makes_a_library_and_starts_the_kiosk(tmp_path, cable):
    folder, plugged_in = tmp_path / "data", []
    with hosting(folder, devices=partial(list, plugged_in)) as at:
        assert at.press(Qt.Key.Key_Escape).screen == "setup_devices"
        plugged_in.append(
            FoundDevice(
                "Imager 9", str(cable.path), str(cable.path), device="scanner", kind="serial"
            )
        )
        at.until(lambda: "Imager 9" in at.text)
        assert "host:port" in at.tap("printer", "network").type("a b:c\r").text
        at.tap("back", "ok", "local", "public", "ok")
        assert "as borrowers know it" in at.tap("ok").text
        at.type('The "Old" <b>Mill\t').tap("clear").type("Mars/Olympus\r")
        assert (at.screen, "Mars" in at.text, "It should" in at.text) == ("setup_name", True, True)
        at.tap("clear").type("Europe/Paris\r")
        assert "Anyone would guess" in at.type("123456\r").text
        assert "not the same" in at.type(f"{CODE}\r{CODE}1\r").text
        at.type(CHOOSE_THE_CODE)
        assert not folder.exists()

        assert 'The "Old" <b>Mill' in at.tap("finish").text
        assert at.screen == "welcome"
        at.until(lambda: at.host.station.scanner.health.ok)
        cable.send(b"12345\r")
        at.until(lambda: at.host.station.machine.outcome.code == "unknown_card")
        assert at.come_in().screen == "diagnostics"
    assert load_settings(folder).library.timezone == "Europe/Paris"
    assert CODE not in (folder / "lendpoint.toml").read_text()


def test_the_wizard_joins_a_server_once_the_token_is_right(tmp_path, server):
    token = add_kiosk(server.library, "By the wizard")
    with hosting(tmp_path) as at:
        at.tap("ok", "server", "clear").type("ftp://x").tap("ok")
        assert "should begin with https://" in at.text
        at.tap("clear").type(f"{server.url}\r{token}x").tap("ok")
        assert ("does not work yet" in at.text, "token" in at.text) == (True, True)
        assert token not in at.tap("back").text
        assert "It works" in at.type("\b").tap("ok").text
        at.tap("ok").type(f"Branch\r\r{CHOOSE_THE_CODE}").tap("finish")
        assert at.screen == "welcome"
        at.until(lambda: at.host.station.status().fresh)
    assert load_settings(tmp_path).backend.token.get_secret_value() == token
    assert (tmp_path / "lendpoint.toml").stat().st_mode & 0o077 == 0
    assert not (tmp_path / "library.db").exists()


def test_the_wizard_joins_a_sip2_system(tmp_path):
    with Server("koha") as server, hosting(tmp_path) as at:
        at.tap("ok", "sip2", "koha", "clear").type(f"{server.url}\r{USER}\rwrong").tap("ok")
        assert "does not work yet" in at.text
        assert "It works" in at.tap("back", "clear").type(f"{PASSWORD}\rMAIN").tap("ok").text
        at.tap("ok").type(f"Town\r\r{CHOOSE_THE_CODE}").tap("finish")
        assert at.until(lambda: at.screen == "welcome").come_in().screen == "diagnostics"
    assert load_settings(tmp_path).sip2.preset == "koha"


def test_the_wizard_gives_way_to_a_library_made_from_a_terminal(tmp_path, blank_files):
    with hosting(tmp_path) as at:
        assert at.tap("ok").screen == "setup_backend"
        Library(tmp_path, create=blank_files.fill).close()
        at.until(lambda: at.screen == "welcome")


def test_broken_settings_are_named_once_and_the_kiosk_starts_when_they_are_mended(library, capfd):
    set_code(library.folder, CODE)
    file = library.folder / "lendpoint.toml"
    sound = file.read_text()
    file.write_text(f"{sound}\n[[oops")
    with hosting(library.folder) as at:
        assert (at.screen, "not valid TOML" in at.text) == ("out_of_service", True)
        assert "Fuera de servicio" in at.tap("language:es").text
        assert at.come_in().screen == "repair"
        file.write_text(f"{sound}\n[scaner]\n")
        at.until(lambda: "did you mean scanner" in at.text)
        file.write_text(sound)
        at.until(lambda: at.screen == "welcome")
        assert "Borrow" in at.text
    assert capfd.readouterr().err.count("did you mean scanner") == 1


def test_a_lost_store_is_not_replaced_by_whoever_walks_up(tmp_path):
    (tmp_path / "lendpoint.toml").write_text("[scanner]\nkind = 'serial'\nport = '/dev/ttyNONE'")
    set_code(tmp_path, CODE)
    with hosting(tmp_path) as at:
        assert (at.screen, "no library" in at.text) == ("out_of_service", True)
        assert at.come_in("999111").screen == "gate"
        assert at.type(f"{CODE}\r").tap("set_up").screen == "setup_devices"
        assert "As it is set: serial /dev/ttyNONE" in at.text
        left = []
        at.host.leaving.connect(lambda: left.append(True))
        at.tap("back", "leave", "confirm")
        assert left == [True]


def test_a_kiosk_that_fails_to_start_is_tried_again_and_leaves_no_thread(library, monkeypatch):
    def refuse(*_):
        tries.append(threading.active_count())
        raise PermissionError(13, "Permission denied", "/srv/keys")

    tries = []
    monkeypatch.setattr("kiosk.launcher.host.KioskLauncher.retry_seconds", 0)
    monkeypatch.setattr("kiosk.borrower.station.KioskHeartbeat", refuse)
    with hosting(library.folder) as at:
        at.until(lambda: len(tries) >= 5)
        assert "/srv/keys: Permission denied" in at.text
        assert tries[-1] < tries[0] + 3
        monkeypatch.setattr("kiosk.borrower.station.KioskHeartbeat", KioskHeartbeat)
        at.until(lambda: at.screen == "welcome")
