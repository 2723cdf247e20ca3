import re
import signal
import subprocess
import sys
from urllib.request import urlopen

import pytest

from circulation.errors import WrongCallError
from kiosk.installation.settings import LONGEST_FILE, Settings, data_folder, load_settings
from kiosk.installation.settings_file import write_template
from tests import references
from tests.library import LENDPOINT, environment, lendpoint


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "lendpoint.toml").write_text(text, encoding)
        return load_settings(tmp_path)

    return load


def test_the_environment_overrides_the_file_key_by_key(load, monkeypatch):
    monkeypatch.setenv("LENDPOINT_SCANNER__BAUD", "19200")
    monkeypatch.setenv("LENDPOINT_SIGNIN__PIN", "false")
    monkeypatch.setenv("LENDPOINT_LIBRARY__NAME", "1984")
    monkeypatch.setenv("lendpoint_kiosk__languages", "es, FR")
    monkeypatch.setenv("LENDPOINT_KIOSK", '{"name": "Porch", "languages": ["de"]}')
    assert (load("").kiosk.name, load("").kiosk.languages) == ("Porch", ("es", "fr"))
    settings = load('[scanner]\nkind = "Serial"\nport = "/dev/ttyS0"\nbaud = 300')
    assert (settings.scanner.kind, settings.scanner.baud) == ("serial", 19200)
    assert (settings.signin.pin, settings.library.name) == (False, "1984")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_a_windows_editor_reads_the_same(load, encoding):
    assert load('[library]\r\nname = "Médiathèque"\r\n', encoding).library.name == "Médiathèque"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[scanner]\nkind = "laser"', "scanner.kind.*wedge, serial, hid, simulated"),
        ('[scanner]\nknid = "hid"', "scanner.knid.*did you mean kind"),
        ("[scaner]", "scaner.*did you mean scanner"),
        ("_env_prefix = 1", "_env_prefix.*unknown key"),
        ("scanner = 3", "scanner.*should be"),
        ('[library]\ntimezone = "Mars/Olympus"', "library.timezone.*IANA"),
        ('[library]\ntimezone = "../../etc/passwd"', "library.timezone.*IANA"),
        ('[signin]\npin = "perhaps"', "signin.pin.*true or false"),
        ("[kiosk]\ntimeout_seconds = 0", "kiosk.timeout_seconds.*10"),
        ('[backend]\nurl = "ftp://x"', "backend.url"),
        ("[kiosk", "not valid TOML.*(line 1|end of document)"),
        ("#" * (LONGEST_FILE + 1), "larger than the limit"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_names_its_key_and_what_it_accepts(load, text, message):
    with pytest.raises(WrongCallError, match=message):
        load(text)


@pytest.mark.parametrize("name", ["LENDPOINT_SCANER__KIND", "LENDPOINT_SCANNER__KNID"])
def test_an_unknown_variable_is_named(tmp_path, name):
    ran = lendpoint(tmp_path, "init", **{name.removeprefix("LENDPOINT_"): "hid"})
    assert (ran.code, name in ran.err) == (2, True)
    assert list(tmp_path.iterdir()) == []


def test_a_wrong_secret_is_not_repeated(load):
    with pytest.raises(WrongCallError, match=r"mail\.pasword") as raised:
        load('[mail]\npasword = "hunter2"')
    assert "hunter2" not in str(raised.value)


def test_the_data_folder_is_the_option_then_the_variable(tmp_path, monkeypatch):
    monkeypatch.setenv("LENDPOINT_DATA", str(tmp_path / "a"))
    assert (data_folder(None), data_folder(tmp_path / "b")) == (tmp_path / "a", tmp_path / "b")
    (tmp_path / "a").touch()
    with pytest.raises(WrongCallError, match="not a folder"):
        data_folder(None)


def test_the_template_holds_the_defaults_and_never_overwrites(tmp_path, load):
    template = write_template(tmp_path).read_text()
    assert load(re.sub(r"(?m)^# (\w+ = .+)", r"\1", template)) == Settings()
    load('[library]\nname = "Ours"')
    assert "Ours" in write_template(tmp_path).read_text()


def test_the_reference_is_current_and_has_every_setting():
    page = references.SETTINGS_PAGE.read_text()
    assert page == references.settings_page(), "Run `make references`."
    keys = [f"`{name}.{key}`" for name, values in Settings() for key in type(values).model_fields]
    assert "`printer.baud`" in keys
    assert [key for key in keys if key not in page] == []


_LOADED = """
import atexit, runpy, sys
atexit.register(lambda: print("MODULES", *sys.modules, file=sys.stderr))
runpy.run_path(sys.argv.pop(1), run_name="__main__")
"""


@pytest.mark.parametrize("command", ["serve --port 0", "export members"])
def test_a_command_that_uses_no_device_loads_no_device_app_or_qt(library, command):
    write_template(library.folder)  # which has an empty section for each device
    arguments = [sys.executable, "-c", _LOADED, LENDPOINT, *command.split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(arguments, env=environment(library.folder), **pipes) as process:
        first = process.stdout.readline()
        assert first
        if command.startswith("serve"):
            with urlopen(first.split()[-1] + "/health", timeout=60):
                process.send_signal(signal.SIGINT)
        try:
            loaded = process.communicate(timeout=60)[1].rpartition("MODULES ")[2].split()
        finally:
            process.kill()
    assert "kiosk.installation.settings" in loaded
    apps = "borrower|desk|technician|diagnostics|ui|launcher|rig|demo"
    assert [
        each for each in loaded if re.match(rf"(devices|PySide6|kiosk\.({apps}))\b", each)
    ] == []


def test_such_a_command_still_names_a_wrong_device_setting(library):
    ran = library.run("export", "members", printer__paper_mm=57)
    assert (ran.code, "printer.paper_mm (in LENDPOINT_PRINTER__PAPER_MM)" in ran.err) == (2, True)
