"""Saving settings, and the technician's code."""

import os

import pytest

from circulation.errors import LendpointError, WrongCallError
from kiosk.diagnostics.technician_code import CodeAttempt, TechnicianCode, set_code
from kiosk.installation.settings import load_settings
from kiosk.installation.settings_file import save_settings, try_settings
from tests.library import lendpoint

WRITTEN = """# Front door
[scanner]  # under the counter
kind = "serial"
port = '/dev/ttyS0'
baud = 9600  # as delivered
prefix = "X"

# Loud on purpose
[sound]
volume = 90
"""
CODE = "270519"


@pytest.fixture
def file(tmp_path):
    (tmp_path / "lendpoint.toml").write_text(WRITTEN)
    return tmp_path / "lendpoint.toml"


def test_only_what_changed_is_rewritten(file):
    file.rename(real := file.with_name("real.toml"))
    file.symlink_to(real)
    real.chmod(0o640)
    name = 'The "Old" \\ Library, 図書館'
    changes = {"scanner.baud": 19200, "scanner.prefix": None, "library.name": name}
    assert save_settings(file.parent, changes) == []
    assert real.read_text().startswith(
        WRITTEN.replace("9600", "19200").replace('prefix = "X"\n', "")
    )
    assert load_settings(file.parent).library.name == name
    assert (file.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o640)


def test_a_first_save_makes_a_private_file_with_every_setting_described(tmp_path):
    folder = tmp_path / "new"
    save_settings(folder, {"backend.url": "https://library.example", "backend.token": "lp_1"})
    assert load_settings(folder).backend.token.get_secret_value() == "lp_1"
    [file] = folder.iterdir()
    assert ("# baud = 9600" in file.read_text(), file.stat().st_mode & 0o777) == (True, 0o600)


@pytest.mark.parametrize(
    "text",
    ['scanner.kind = "hid"', 'scanner = {kind = "hid"}', '\ufeff[scanner]\r\nkind = "hid"\r\n'],
)
def test_other_ways_of_writing_toml_are_kept_sound(file, text):
    file.write_text(text)
    save_settings(file.parent, {"scanner.gap_ms": 300, "sound.volume": 1})
    saved = load_settings(file.parent)
    assert (saved.scanner.kind, saved.scanner.gap_ms, saved.sound.volume) == ("hid", 300, 1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"sound.volume": 5, "scanner.baud": 7}, "scanner.baud: should be greater"),
        ({"scanner.port": None}, "scanner.port: should be a path"),
        ({"scanner.bod": 7}, "unknown key"),
        ({"scanner": 7}, "should be like scanner.baud"),
        ({"technician.code_hash": CODE}, "should be a hash"),
    ],
)
def test_a_wrong_change_is_named_and_nothing_is_saved(file, changes, words):
    with pytest.raises(WrongCallError, match=words):
        save_settings(file.parent, changes)
    assert file.read_text() == WRITTEN


def test_a_failed_write_leaves_the_old_file_and_no_draft(file, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(LendpointError, match="No space left"):
        save_settings(file.parent, {"sound.volume": 5})
    assert (list(file.parent.iterdir()), file.read_text()) == ([file], WRITTEN)


def test_the_environment_is_reported_and_broken_sections_are_mended_singly(file, monkeypatch):
    file.write_text("[sound]\nvolum = 1\n[scanner]\nbaud = 1\n")
    monkeypatch.setenv("LENDPOINT_SOUND__VOLUME", "5")
    assert try_settings(file.parent, {"scanner.baud": 1200})["scanner"].baud == 1200
    assert save_settings(file.parent, {"sound.volum": None, "sound.volume": 9}) == ["sound.volume"]
    assert file.read_text() == "[sound]\nvolume = 9\n[scanner]\nbaud = 1\n"


def test_there_is_no_code_until_the_command_sets_one_and_only_its_hash_is_kept(file):
    gate = TechnicianCode(file.parent)
    assert (gate.is_set(), gate.attempt("")) == (False, CodeAttempt(False))
    ran = lendpoint(file.parent, "technician", "code", stdin=f"{CODE}\n")
    assert (ran.code, CODE in file.read_text() + ran.out) == (0, False)
    assert [gate.attempt(each).opened for each in (CODE[:-1], "\ud800", CODE)] == [0, 0, 1]
    file.write_text(f"{file.read_text()}\n[broken")
    assert gate.attempt(CODE).opened


@pytest.mark.parametrize("code", ["27051", "2705192705192", "27051x", "111111", "123456", "654321"])
def test_a_weak_code_is_refused(tmp_path, code):
    with pytest.raises(WrongCallError):
        set_code(tmp_path, code)
    assert not list(tmp_path.iterdir())


def test_wrong_tries_lock_it_across_restarts_for_longer_each_time(tmp_path):
    def attempt(code, at):
        return TechnicianCode(tmp_path, lambda: at).attempt(code)

    set_code(tmp_path, CODE)
    assert [attempt("0", 1000).wait_seconds for _ in range(5)] == [0, 0, 0, 0, 60]
    assert attempt(CODE, 1059) == CodeAttempt(False, 1)
    assert attempt("0", 1060) == CodeAttempt(False, 120)
    assert attempt(CODE, 5) == CodeAttempt(False, 120)  # the clock was set back
    assert attempt(CODE, 125) == CodeAttempt(True)
    assert attempt("0", 125) == CodeAttempt(False, 0)
    (tmp_path / "technician-tries.json").write_text("damaged")
    assert attempt(CODE, 200) == CodeAttempt(False, 60)
    set_code(tmp_path, CODE)
    assert attempt(CODE, 200).opened


def test_on_a_disk_that_takes_nothing_it_still_opens_and_still_locks(tmp_path, monkeypatch):
    set_code(tmp_path, CODE)
    monkeypatch.setattr(os, "fsync", lambda _: os.close(-1))
    gate = TechnicianCode(tmp_path)
    assert gate.attempt(CODE).opened
    assert [gate.attempt(each).opened for each in (*"01234", CODE)] == [False] * 6
