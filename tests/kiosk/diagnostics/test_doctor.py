"""The command, and the checks of the machine and its devices. Each fault is a real one."""

import os
import queue
import socket
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import cv2
import numpy as np
import pytest
import serial

from devices.health import Health
from devices.scanner import ScannerSettings, open_scanner
from kiosk.diagnostics.doctor import all_checks
from kiosk.installation.backup.last_backup import note_failure, note_success
from kiosk.installation.fleet import KioskHealth, KioskHeartbeat
from kiosk.installation.instance import sole_use
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.kiosk.diagnostics.examining import as_plain_user, dead_port, found, says, serial_line
from tests.serving import eventually


def snapshot(top):
    return {
        path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes())
        for path in (top, *top.rglob("*"))
    }


def test_a_sound_machine_with_no_display_passes_and_is_left_as_it_was(library, monkeypatch):
    library.member()
    library.close()
    top = library.folder.parent
    for name in "HOME", "TMPDIR", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR":
        monkeypatch.setenv(name, str(top))
    before = snapshot(top)
    ran = library.run("doctor", "--json")
    assert snapshot(top) == before
    assert ran.code == 0, ran.out
    assert {tuple(each) for each in ran.json} == {("check", "status", "detail", "fix")}
    checked = {each["check"] for each in ran.json}
    assert checked >= {*all_checks(), "outbox"} - {"journal", "replica", "review", "mail", "server"}


def test_with_settings_qt_and_the_store_all_broken_each_is_named(library, monkeypatch):
    library.close()
    (library.folder / "library.db").write_bytes(b"not a database" * 100)
    (library.folder / "lendpoint.toml").write_text('[printer]\nkind = "off"\nbaudd = 1\n')
    ran = library.run("doctor", scanner__kind="serial", scanner__port="/dev/ttyNOSUCH0")
    assert ran.code == 1
    lines = [" ".join(line.split()) for line in ran.out.splitlines()]
    for start, words in (
        ("FAIL settings printer.baudd", "did you mean baud?"),
        ("FAIL scanner", "/dev/ttyNOSUCH0 is missing"),
        ("Fix: Plug it in", "scanner.port"),
        ("FAIL store", "library.db is damaged"),
        ("Fix: Stop the kiosk", "lendpoint restore"),
        ("WARN settings Not checked", "printer"),
    ):
        assert any(line.startswith(start) and words in line for line in lines), ran.out

    (library.folder / "PySide6.py").write_text("import os; os._exit(9)")
    monkeypatch.syspath_prepend(library.folder)
    assert "crashes" in found(library.folder, "libraries")["libraries"].detail
    (library.folder / "PySide6.py").write_text("")
    (library.folder / "libxcb-icccm.so.4").write_text("damaged")
    monkeypatch.setenv("LD_LIBRARY_PATH", str(library.folder))
    monkeypatch.setenv("DISPLAY", "set")
    says(found(library.folder, "libraries")["libraries"], "fail", "icccm.so.4", "libxcb-icccm4")


def test_a_missing_folder_is_not_made_and_unreadable_settings_stop_nothing(tmp_path):
    says(found(tmp_path / "none", "store", "disk")["store"], "fail", "none", "lendpoint init")
    assert not (tmp_path / "none").exists()
    (tmp_path / "lendpoint.toml").write_text("[scanner\n")
    seen = found(tmp_path, "settings", "disk", "store")
    says(seen["settings"], "fail", "line 1")
    assert set(seen) == {"settings", "disk"}

    (tmp_path / "lendpoint.toml").unlink()
    os.mkfifo(tmp_path / "lendpoint.toml")
    says(found(tmp_path, "settings", seconds=0.1)["settings"], "fail", "does not end")
    (tmp_path / "lendpoint.toml").write_text("")  # lets the reader go


def test_all_that_hangs_is_named_by_the_deadline(tmp_path):
    with dead_port(hangs=True) as port, serial_line() as (_, silent):
        sections = {
            "backend": {"url": f"http://127.0.0.1:{port}", "token": "t"},
            "mail": {"host": "127.0.0.1", "port": port, "sender": "a@b.example", "timeout": 600},
            "printer": {"kind": "serial", "port": silent, "timeout": 60},
        }
        for seconds in 1, 5:  # a busy machine may spend the first on imports
            seen = found(tmp_path, *sections, seconds=seconds, **sections)
            if all(each.status == "fail" for each in seen.values()):
                break
    says(seen["backend"], "fail", f"127.0.0.1:{port}", "server runs")
    says(seen["mail"], "fail", f"port {port}, did not answer", "mail.port")
    says(seen["printer"], "fail", silent, "power")


def test_a_port_and_a_store_that_this_user_may_not_open(library):
    library.close()
    with tempfile.TemporaryDirectory() as name, serial_line() as (_, port):
        folder = Path(name)
        folder.chmod(0o755)
        (folder / "library.db").write_bytes((library.folder / "library.db").read_bytes())
        (folder / "library.db").chmod(0o444)
        Path(port).chmod(0o060)
        if os.geteuid() == 0:
            os.chown(port, 0, 20)  # dialout
        sections = {name: {"kind": "serial", "port": port} for name in ("scanner", "printer")}
        sections["eye"] = {"kind": "opencv", "device": port}

        def look():
            return found(folder, "store", "disk", *sections, **sections)

        with sole_use(folder):  # so that root, who goes first, opens none of them
            seen = as_plain_user(look)
        folder.chmod(0)
        shut = as_plain_user(lambda: found(folder, "store", **sections))
    says(shut["store"], "fail", "Permission denied", "kiosk's own user")
    for device in sections:
        says(seen[device], "fail", f"{port} may not be opened", "usermod -aG")
    says(seen["store"], "fail", f"{folder}/library.db cannot be written", "chmod u+rwX")


def test_a_port_that_is_busy_or_is_no_port(tmp_path):
    def scanner(port, kind="serial"):
        return found(tmp_path, "scanner", scanner={"kind": kind, "port": str(port)})["scanner"]

    with serial_line() as (_, port):
        says(scanner(port), "ok", "9600 baud")
        with serial.Serial(port, exclusive=True):
            says(scanner(port), "fail", f"{port} is busy", "fuser")
    says(scanner("/dev/null"), "fail", "not a serial port", "scanner.port")
    says(scanner(tmp_path, "hid"), "fail", "not a device", "scanner.port")
    for kind in "serial", "hid", "wedge":
        says(scanner("ffff:fffe", kind), "fail", "ffff:fffe", "cable")


def test_a_running_kiosks_devices_are_left_alone_and_judged_by_its_word(tmp_path):
    here = Installation(tmp_path, Settings(backend={"url": "sip2://127.0.0.1:1"}))
    devices = {"scanner": Health(True), "printer": Health(False, "It is out of paper. Load it.")}
    pulse, news = KioskHeartbeat(here, lambda: KioskHealth(devices)), queue.SimpleQueue()
    with sole_use(tmp_path), serial_line() as (scanning, port), serial_line() as (printing, other):
        pulse.start()
        pulse.pause_locally(True)
        eventually(lambda: pulse.settled)
        sections = {"scanner": {"kind": "serial", "port": port, "gap_ms": 2000}}
        sections["printer"] = {"kind": "serial", "port": other}
        scanner = open_scanner(ScannerSettings(**sections["scanner"]))
        scanner.start(news.put, news.put)
        assert news.get(timeout=10) == Health(True)
        os.write(scanning, b"3000")
        seen = found(tmp_path, "service", *sections, **sections)
        os.write(scanning, b"7007\r")
        assert news.get(timeout=10).labels == ("30007007",)
        os.set_blocking(printing, False)
        with pytest.raises(BlockingIOError):
            os.read(printing, 1)
        scanner.stop()
        pulse.stop()
    says(seen["scanner"], "ok", "says the running kiosk")
    says(seen["printer"], "fail", "out of paper", "Load it.")
    says(seen["service"], "warn", "technician", "lendpoint kiosk resume")


def test_a_camera_is_asked_for_a_picture(tmp_path):
    film = tmp_path / "dark.avi"
    writer = cv2.VideoWriter(str(film), cv2.VideoWriter.fourcc(*"MJPG"), 2, (160, 120))
    writer.write(np.zeros((120, 160, 3), np.uint8))
    writer.release()
    cameras = {"camera": {"kind": "opencv", "device": str(film)}}
    cameras["eye"] = {"kind": "opencv", "device": "987"}
    seen = found(tmp_path, *cameras, **cameras)
    says(seen["camera"], "warn", f"{film} sees only darkness", "lens")
    says(seen["eye"], "fail", "/dev/video987 is missing", "eye.device")


def test_a_dead_display_and_missing_fonts_sound_and_voice_are_warnings(tmp_path, monkeypatch):
    for name in "XDG_DATA_HOME", "XDG_DATA_DIRS", "XDG_RUNTIME_DIR", "PATH":
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("WAYLAND_DISPLAY", "w")
    seen = found(tmp_path, "display", "fonts", "sound", "speech")
    says(seen["display"], "warn", "w does not answer")
    says(seen["fonts"], "warn", "typeface", "fonts-inter")
    says(seen["sound"], "warn", "no sound player", "alsa-utils")
    says(seen["speech"], "warn", "no voice", "espeak-ng")
    with socket.socket(socket.AF_UNIX) as compositor:
        monkeypatch.chdir(tmp_path)  # a socket's path is short
        monkeypatch.setenv("XDG_RUNTIME_DIR", ".")
        compositor.bind("w")
        compositor.listen()
        says(found(tmp_path, "display")["display"], "ok", "answers")


def test_the_last_backup_and_the_disk(tmp_path, monkeypatch):
    def backup():
        return found(tmp_path, "backup")["backup"]

    says(backup(), "warn", "No backup", "lendpoint backup")
    note_success(tmp_path, datetime.now(UTC) - timedelta(days=3), tmp_path)
    says(backup(), "warn", "3 days old")
    note_success(tmp_path, datetime.now(UTC), tmp_path)
    says(backup(), "ok", tmp_path)
    note_failure(tmp_path, "The disk is full.")
    says(backup(), "warn", "The disk is full.")

    says(found(tmp_path, "disk")["disk"], "ok", "MB free")
    full = os.statvfs_result((4096, 4096, 10**6, 900, 900, 10**6, 10**5, 10**5, 0, 255))
    monkeypatch.setattr(os, "statvfs", lambda _: full)  # no test can fill a disk
    says(found(tmp_path, "disk")["disk"], "fail", "3 MB free", "backups")
