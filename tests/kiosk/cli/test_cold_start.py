"""Every command does its work in a new Python process, with warnings as errors.

Other tests fork commands from a process that has imported much already, which would hide an import
cycle, a missing import, or a warning at start.
"""

import json
import shlex
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import cv2
import pytest

from circulation.operations.credentials import LinkId
from circulation.operations.fleet import ListFleet
from circulation.operations.kiosks import AddKiosk
from circulation.operations.lending import Checkout
from circulation.operations.search import Search
from circulation.operations.staff import ListSignOns, SaveStaff, Staff
from circulation.operations.subjects import SaveSubject, Subject
from circulation.security.keys import new_token, token_hash
from circulation.terms import Role
from devices.retina.generated import eye_picture
from kiosk.cli.help import COMMANDS
from kiosk.installation.settings_file import write_template
from tests.backend_client.sip2.server import Server as Sip2Server
from tests.circulation.notices.mail_server import Mailroom
from tests.devices.barcodes.photos import drawn
from tests.economies import EXHAUSTIVE
from tests.kiosk.cli.commands import commands_below, load_all_commands
from tests.library import LENDPOINT, environment, lendpoint
from tests.serving import eventually, serving
from tests.xvfb import virtual_display

ADA, BEN = "21234000000018", "21234000000026"
SHELVED, LENT, LATE = "30001", "30002", "30003"
PASSWORD = "a long pass phrase"
TOKEN = new_token()
STRICT = {"PYTHONWARNINGS": "error"}


@dataclass(frozen=True)
class Case:
    #: What follows the command's name.
    arguments: str
    #: Words in its output that show that it did its work.
    says: str
    #: A fixture that prepares for it, and gives any settings, and any `{value}` for its arguments.
    needs: str = ""
    stdin: str = ""
    #: Whether plain `make test` has time for it.
    quick: bool = False


CASES = {
    "demo": Case("--shots pictures", "played a visit"),
    "rig": Case("-", '"outcome": "ok"', stdin=f"tap return\nscan {LENT}\nexpect outcome ok\n"),
    "checkout": Case(f"{BEN} {SHELVED}", "Lent: Sea Birds", quick=True),
    "renew": Case(f"{ADA} {LENT}", "Renewed: Whales"),
    "hold": Case(f"{BEN} {LENT}", "Held: Whales"),
    "return": Case(LENT, "Returned: Whales"),
    "member": Case(ADA, "Loans: 1 of"),
    "review": Case("", "nothing to review"),
    "search": Case("whales", "1. Whales", quick=True),
    "browse author": Case("hugo", "1. Sea Birds"),
    "browse subject": Case("Nature", "1. Sea Birds"),
    "report": Case("overdue", "Old Maps"),
    "labels": Case(f"{SHELVED} --out labels.pdf", "1 label on 1 sheet"),
    "cards": Case(f"{ADA} --out cards.pdf", "1 card on 1 sheet"),
    "nightly": Case("", "1 to print"),
    "notices send": Case("", "1 sent", "notice_to_mail"),
    "notices list": Case("", "Old Maps", "notice_to_print"),
    "notices print": Case("--output letters.txt", "Wrote 1 letter", "notice_to_print"),
    "notices mark-printed": Case("{value}", "Marked 1 notice", "notice_to_print"),
    "notices resend": Case("--to-print", "Put 1 notice back", "notice_to_mail_again"),
    "notices templates copy": Case("", "Copied", quick=True),
    "notices templates check": Case("", "No mistakes", "templates"),
    "eye enrol": Case(f"{ADA} eyes/ada/0.png eyes/ada/1.png --consent", "Enrolled", "pictures"),
    "eye erase": Case(ADA, "No eye is enrolled"),
    "eye erase-all": Case("--yes", "All are erased", "linked_id"),
    "eye identify": Case("eyes probe.png", "probe.png: ada", "pictures"),
    "id link": Case(f"{ADA} C00412907", "Linked"),
    "id unlink": Case(ADA, "No ID is linked", "linked_id"),
    "call": Case(f"""get-account '{{"member": "{ADA}"}}'""", "Whales"),
    "init": Case("--policy public --data new", "Made a library"),
    "first-admin": Case("ada 'Ada Okafor'", "can now sign on", stdin=PASSWORD),
    "policy show": Case("", "[classes"),
    "policy check": Case("university", "has no mistakes", quick=True),
    "policy use": Case("public", "is now in force"),
    "clock": Case("", "believes its clock"),
    "check": Case("", "Found nothing wrong"),
    "import catalog": Case("copies.csv", "Copies: 1 added", "files_to_import"),
    "import members": Case("members.csv", "Members: 1 added", "files_to_import"),
    "export": Case("loans", LENT),
    "backup": Case("", "Backed up 3 copies", quick=True),
    "restore": Case("saved.zip --data new", "Restored 3 copies", "saved_backup"),
    "database copy": Case("{value}", "Copied 3 titles", "empty_database"),
    "kiosk add": Case("Porch", "token = ", quick=True),
    "kiosk list": Case("", "Lobby"),
    "kiosk pause": Case("Lobby", "Lobby is out of service"),
    "kiosk resume": Case("Lobby", "Lobby is in service"),
    "kiosk forget": Case("Lobby", "Forgot Lobby", "synced_kiosk"),
    "kiosk reset": Case("Lobby", "Reset Lobby", "synced_kiosk"),
    "kiosk revoke": Case("Lobby", "Revoked Lobby"),
    "doctor": Case("", " warning"),
    "support": Case("support.zip", "Saved support.zip"),
    "technician code": Case("", "The code is set", stdin="24681357"),
    "technician test-code": Case("code.png", "Saved code.png", quick=True),
    "decode": Case("label.png", SHELVED, "pictures"),
    "receipts test": Case("", "a test page", "printer"),
    "receipts preview": Case("pictures", "e-mail.txt"),
    "receipts templates copy": Case("", "Copied 3 templates"),
    "receipts templates check": Case("", "No mistakes in 3", "templates"),
    "sync": Case("--data kiosk", "0 still to send", "server"),
    "journal": Case("--data kiosk", "nothing to send", "server"),
    "sip2 probe": Case("--data kiosk", "Offered:", "sip2_server"),
    "sip2 forget": Case("--all --data kiosk", "Erased from this kiosk", "sip2_server"),
    "completion": Case("bash", "_LENDPOINT_COMPLETE", quick=True),
}
#: These run until they are stopped, and each has a test of its own below.
LONG_RUNNING = {"run", "desk", "serve"}

exhaustive = pytest.mark.skipif(not EXHAUSTIVE, reason="LENDPOINT_TEST_EXHAUSTIVE is not set")


def furnish(library):
    now = datetime.now(UTC)
    library.at(now - timedelta(days=40))
    library.member("Ada Reader", card=ADA)
    library.member("Ben Reader", card=BEN)
    cleo = library.member("Cleo Late", card="21234000000034", email="cleo@example.org")
    nature = library.do(SaveSubject(Subject("Nature"))).id
    birds = library.title("Sea Birds", authors=("Hugo",), subject_ids=(nature,))
    library.copy(birds, barcode=SHELVED)
    library.do(Checkout(cleo, library.copy("Old Maps", barcode=LATE)))
    library.at(now - timedelta(days=5))
    library.do(Checkout(ADA, library.copy("Whales", barcode=LENT)))
    library.do(AddKiosk("Lobby", token_hash(TOKEN)))


@pytest.fixture
def library(furnished_library, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return furnished_library(furnish, "public").at(datetime.now(UTC))


def succeed(library, words, **settings):
    ran = library.run(*shlex.split(words), **settings)
    assert ran.code == 0, ran


@pytest.fixture
def mail_server(tmp_path):
    with closing(Mailroom(tmp_path)) as mailroom:
        yield mailroom


@pytest.fixture
def notice_to_print(library):
    succeed(library, "nightly")
    (notice,) = library.run("notices", "list", "--json").json
    return {"value": notice["id"]}


@pytest.fixture
def notice_to_mail(library, mail_server):
    succeed(library, "nightly", **mail_server.environment())  # which is not open yet
    return mail_server.open().environment()


@pytest.fixture
def notice_to_mail_again(notice_to_print, mail_server):
    return mail_server.open().environment()


@pytest.fixture
def templates(library):
    succeed(library, "notices templates copy")
    succeed(library, "receipts templates copy")


@pytest.fixture
def pictures(library):
    Path("eyes/ada").mkdir(parents=True)
    for capture, name in enumerate(["eyes/ada/0.png", "eyes/ada/1.png", "probe.png"]):
        cv2.imwrite(name, eye_picture(1, capture))
    cv2.imwrite("label.png", drawn(SHELVED, "Code128"))


@pytest.fixture
def linked_id(library):
    library.do(LinkId(ADA, "C00412907"))


@pytest.fixture
def files_to_import(library):
    Path("copies.csv").write_text("barcode,title\n30004,Tides\n")
    Path("members.csv").write_text("card,name\n21234000000042,Dan Reader\n")


@pytest.fixture
def saved_backup(library):
    Path(library.run("backup", "--json").json["file"]).rename("saved.zip")


@pytest.fixture
def empty_database(postgres_url):
    return {"value": postgres_url}


@pytest.fixture
def printer():
    return {"printer__kind": "simulated"}


@pytest.fixture
def server(library):
    with serving(library) as server:
        yield {"backend__url": server.url, "backend__token": TOKEN}


@pytest.fixture
def synced_kiosk(server):
    assert lendpoint(Path("kiosk").absolute(), "sync", **server).code == 0


@pytest.fixture
def sip2_server():
    with Sip2Server() as server:
        yield server.environment()


def test_every_command_has_a_case():
    assert dict(commands_below(load_all_commands())).keys() == CASES.keys() | LONG_RUNNING


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.quick or EXHAUSTIVE])
def test_a_command_does_its_work(name, library, request):
    case = CASES[name]
    settings = (case.needs and request.getfixturevalue(case.needs)) or {}
    words = f"{name} {case.arguments}".replace("{value}", str(settings.pop("value", "")))
    env = environment(library.folder, **library.settings | settings) | STRICT

    command = LENDPOINT, *shlex.split(words)
    ran = subprocess.run(
        command, input=case.stdin, env=env, capture_output=True, text=True, timeout=120
    )

    assert ran.stderr == ""
    assert case.says in ran.stdout
    assert ran.returncode == 0 or (name == "doctor" and "FAIL" in ran.stdout)  # it has no screen


@contextmanager
def running(library, name, **variables):
    env = environment(library.folder, **library.settings, sound__kind="off") | STRICT | variables
    with subprocess.Popen([LENDPOINT, name], env=env, stderr=subprocess.PIPE) as process:
        try:
            yield
        finally:
            process.terminate()
        assert (process.wait(60), process.stderr.read()) == (0, b"")
    assert "Warning" not in (library.folder / "logs/lendpoint.log").read_text()


@exhaustive
def test_run_opens_the_library_and_reports_to_the_fleet(library):
    with running(library, "run"):
        eventually(lambda: any(kiosk.last_seen for kiosk in library.do(ListFleet())))


@exhaustive
def test_desk_signs_staff_on(library):
    library.do(SaveStaff(Staff("imogen", "Imogen", Role.ADMIN), PASSWORD))
    with virtual_display("1280x720") as display:
        screen = {name: display.environment[name] for name in ("DISPLAY", "QT_QPA_PLATFORM")}
        with running(library, "desk", **screen):
            eventually(lambda: display.window_geometry("staff desk"))
            display.scan(f"imogen\t{PASSWORD}")
            eventually(lambda: library.do(ListSignOns()))


#: Runs the command, and then lists the modules that it loaded in the file that $MODULES names.
LISTING_MODULES = (
    sys.executable,
    "-c",
    """
import os, pathlib, sys
from kiosk.cli.main import main
try:
    main()
finally:
    pathlib.Path(os.environ["MODULES"]).write_text("\\n".join(sys.modules))
""",
)


def not_for_a_server(listing):
    """Returns those of the listed modules that are Qt, a device, an app or another command."""
    loaded = set(listing.read_text().split())
    assert "kiosk.cli.admin.serving" in loaded
    parts = {".".join(name.split(".")[: 2 if name.startswith("kiosk.") else 1]) for name in loaded}
    apps = {part for part in parts if part.startswith("kiosk.")} - {
        "kiosk.cli",
        "kiosk.installation",
    }
    others = {f"kiosk.cli.{module}" for module in COMMANDS} - {
        "kiosk.cli.admin.serving",
        "kiosk.cli.completion",
    }
    return apps | parts & {"devices", "PySide6", "shiboken6"} | loaded & others


def test_serve_answers_a_kiosk_and_loads_no_app_or_device(library, tmp_path):
    env = STRICT | {"MODULES": str(listing := tmp_path / "modules")}
    write_template(library.folder)  # a device's section that has a key in it would be validated
    with serving(library, "--workers", 1, command=LISTING_MODULES, env=env) as server:
        assert server.backend().call(Search("whales"))[0].title == "Whales"
        assert server.stop() == 0
        assert "Warning" not in json.dumps(server.log())
    assert not_for_a_server(listing) == set()


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({}, "Address already in use"),
        ({"server__workers": "many"}, "server.workers"),
        ({"database__url": "sqlite:///missing.db"}, "There is no library"),
    ],
    ids=["port", "setting", "library"],
)
def test_serve_loads_no_app_or_device_to_report_an_error(library, tmp_path, settings, said):
    env = environment(library.folder, **settings) | STRICT
    env["MODULES"] = str(listing := tmp_path / "modules")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = *LISTING_MODULES, "serve", "--port", str(taken.getsockname()[1])
        ran = subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)
    assert said in ran.stderr
    assert not_for_a_server(listing) == set()
