"""This release and the real 0.2.0, built from its commit, as each other's kiosk and server."""

import json
import subprocess
import sys
import tarfile
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.signing_in import SignIn
from tests.branch import Branch, Network
from tests.library import environment
from tests.released.sets import records, unpack
from tests.serving import serving

COMMIT, PIN = "ea21d3b", "4821"
COMMAND = "from kiosk.cli.main import main\nmain()\n"
#: Evaluates each line that it is given, as a kiosk with those settings.
KIOSK = """
import json, sys
from pathlib import Path
from circulation.operations.lending import *
from circulation.operations.library import *
from circulation.operations.signing_in import *
from circulation.rules.policy import parse_policy
from kiosk.settings import Settings
from kiosk.visit.clock import Clock
from kiosk.wiring import Installation

here = Installation(Path(sys.argv[1]), Settings(**json.loads(sys.argv[2])))
backend, link = here.kiosk_backend(Clock())

def ask(request):
    return [getattr(backend.call(request), "code", "ok"), link.offline]

for line in sys.stdin:
    print(json.dumps(eval(line), default=str), flush=True)
"""


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """The folder of 0.2.0's source. A script that lies in it imports that source."""
    packages = "backend_client", "circulation", "devices", "kiosk"
    try:
        command = "git", "archive", COMMIT, *packages
        made = subprocess.run(
            command, cwd=Path(__file__).parents[2], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"0.2.0 is built from commit {COMMIT}, and there is no git history here")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=BytesIO(made.stdout)) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    (folder / "command.py").write_text(COMMAND)
    (folder / "evaluate.py").write_text(KIOSK)
    return folder


@contextmanager
def old_kiosk(release, branch):
    """Gives a function that evaluates a line in a kiosk of 0.2.0."""
    command = sys.executable, release / "evaluate.py", branch.folder, json.dumps(branch.sections())
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=environment(branch.folder), **pipes) as process:

        def old(line):
            process.stdin.write(f"{line}\n")
            process.stdin.flush()
            return json.loads(process.stdout.readline())

        yield old


def test_its_kiosk_loses_and_misdates_nothing_while_this_servers_clock_is_wrong(
    release, library, tmp_path, machine_clock
):
    with Network(library, tmp_path, env=machine_clock.environment) as network:
        card, book, branch = library.member(pin=PIN), library.copy(), network.branch()
        library.do(Checkout(card, book))
        with old_kiosk(release, branch) as old:
            old("link.sync()")
            machine_clock.set_error(timedelta(days=100))
            old(f"ask(SignIn({card!r}, {PIN!r}))")
            assert old(f"ask(Checkout({card!r}, {library.copy()!r}))") == ["wrong_clock", False]
            branch.proxy.always("reset")
            assert old(f"ask(Return({book!r}))") == ["ok", True]
            branch.proxy.always(None)
            assert old("[link._attempt(link.sync), link.journal.pending()]") == [None, 1]
            machine_clock.set_error(timedelta())
            assert old("[link.sync(), link.journal.pending()]") == [None, 0]
    assert abs(library.do(ListCopyLoans(book))[0].closed_at - library.now) < timedelta(hours=1)


def test_its_kiosk_works_with_this_server_online_and_offline(release, library, tmp_path):
    card, stranger = library.member(pin=PIN), library.member(pin=PIN)
    first, second, third = library.copy(), library.copy(), library.copy()
    library.do(SetPolicy(library.do(GetPolicy()) + '\n[offline]\npins = "recent"\n'))
    with Network(library, tmp_path) as network:
        branch = network.branch()
        with old_kiosk(release, branch) as old:
            assert old("sys.modules['circulation'].__file__").startswith(str(release))
            old("link.sync()")
            assert old("parse_policy(backend.call(GetPolicy())).name")
            assert old(f"ask(SignIn({card!r}, {PIN!r}))") == ["ok", False]
            assert old(f"ask(Checkout({card!r}, {first!r}))") == ["ok", False]
            assert old(f"ask(Checkout({card!r}, 'NO-SUCH'))") == ["unknown_item", False]
            old("link.sync()")

            branch.proxy.always("reset")
            assert old(f"ask(SignIn({card!r}, {PIN!r}))") == ["ok", True]
            assert old(f"ask(Checkout({card!r}, {second!r}))") == ["ok", True]
            assert old(f"ask(Return({first!r}))") == ["ok", True]
            assert old(f"ask(SignIn({stranger!r}, {PIN!r}))") == ["locked_out", True]
            assert old("len(link.journal.entries())") == 2  # so no guess was counted

            branch.proxy.always(None)
            assert old("[link.sync(), link.sent, link.journal.pending()]") == [None, 2, 0]
            assert "weaker" in library.run("kiosk", "list").out
            branch.proxy.always("reset")
            old(f"ask(SignIn({card!r}, {PIN!r}))")
            assert old(f"ask(Checkout({card!r}, {third!r}))") == ["ok", True]

        # It is upgraded in the outage, goes on lending, and then sends what both releases did.
        backend = branch.backend(synced=False)
        backend.call(SignIn(card, PIN))
        assert backend.call(Checkout(card, first)).due
        branch.proxy.always(None)
        backend.sync_service.sync()
        assert "weaker" not in library.run("kiosk", "list").out
    assert [len(library.do(ListCopyLoans(book))) for book in (first, second, third)] == [2, 1, 1]


def test_this_kiosk_works_with_its_server_online_and_offline(release, tmp_path):
    old, command = unpack("0.2.0", tmp_path), (sys.executable, release / "command.py")
    store = old.library / "library.db"
    added = subprocess.run(
        (*command, "kiosk", "add", "Porch", "--json"),
        env=environment(old.library),
        capture_output=True,
        check=True,
    )
    library = SimpleNamespace(folder=old.library, url=f"sqlite:///{store}", zone=ZoneInfo(old.zone))
    library.do = lambda request: None  # only 0.2.0 may open its store, so it has added the kiosk
    before = len(records(store)["loans"])
    with serving(library, "--at", old.written, command=command) as server, ExitStack() as stack:
        branch = Branch(tmp_path / "Porch", server, stack)
        branch.token = json.loads(added.stdout)["token"]
        backend = branch.backend()
        assert backend.sync_service.warning == ""
        assert backend.call(SignIn(old.card, old.pin)).card == old.card
        assert backend.call(Return(old.returned)).item.barcode == old.returned
        assert backend.call(Checkout(old.card, "NO-SUCH")).code == "unknown_item"
        assert not backend.status.offline

        branch.proxy.always("reset")
        assert backend.call(SignIn(old.card, old.pin)).card == old.card
        assert backend.call(Checkout(old.card, old.lent)).due
        assert backend.call(SignIn(old.card, "0000")).code == "wrong_pin"
        kinds = [entry.event.kind for entry in backend.sync_service.journal.entries()]
        assert kinds == ["right_pin", "checkout", "wrong_pin"]

        branch.proxy.always(None)
        backend.sync_service.sync()
        assert (backend.sync_service.sent, backend.sync_service.journal.entries()) == (1, [])
    assert len(records(store)["loans"]) == before + 1
    assert max(member["wrong_guesses"] for member in records(store)["members"]) == 1
