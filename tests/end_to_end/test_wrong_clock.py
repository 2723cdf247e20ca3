"""The real commands, kiosk and server, on a machine whose wall clock is really moved."""

import json
import subprocess
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from backend_client.backend import RefusedError
from backend_client.http import SessionEndedError
from circulation.operations.accounts import GetAccount, ListCopyLoans
from circulation.operations.lending import Checkout, Return
from circulation.operations.signing_in import SignIn
from tests.branch import Network
from tests.circulation.asking import lend, notices, outcome
from tests.economies import EXHAUSTIVE
from tests.end_to_end.rigs import rig_command
from tests.forked import run_forked
from tests.library import LENDPOINT, environment, lendpoint
from tests.released.sets import unpack
from tests.serving import eventually
from tests.wrong_clock import MachineClock

DAY = timedelta(days=1)
IN_2016 = datetime(2016, 2, 11, tzinfo=UTC)
SAYS_WHY = "expect text clock needs checking"
# A process cannot be forked under a moved clock, so each one costs a whole start.
slow = pytest.mark.skipif(not EXHAUSTIVE, reason="set LENDPOINT_TEST_EXHAUSTIVE")


@pytest.fixture
def library(new_library):
    library = new_library("public")
    library.now = datetime.now(UTC)
    return library


@pytest.fixture
def run(library, machine_clock):
    """Runs a command under the machine's clock, and gives its exit code and its JSON."""

    def run(*words):
        env = environment(library.folder, **library.settings) | machine_clock.environment
        ran = subprocess.run([LENDPOINT, *words, "--json"], env=env, capture_output=True)
        return ran.returncode, json.loads(ran.stdout)

    return run


def finding(findings):
    return next(each for each in findings if each["check"] == "clock")


def test_a_kiosk_that_starts_in_2016_takes_returns_until_its_clock_is_set(
    library, machine_clock, ada
):
    card, book = ada[0].removeprefix("scan "), library.copy()
    back = lend(library, card)
    machine_clock.set(IN_2016)
    with rig_command(library.folder, env=machine_clock.environment) as rig:
        rig("tap return", f"scan {back}", "expect outcome ok", "tap finish", "tap done")
        rig("expect text Returns only for now", SAYS_WHY)
        rig(*ada, SAYS_WHY, f"scan {book}", "expect outcome wrong_clock", SAYS_WHY, "tap finish")
        machine_clock.set_error(timedelta())
        rig(*ada, f"scan {book}", "expect outcome ok")
    account = library.do(GetAccount(card))
    assert (account.owed, account.blocks, len(account.loans)) == (0, (), 1)


@pytest.mark.parametrize("before", [[], ["wait 61"]], ids=["at once", "after an earlier wait"])
def test_a_rigs_wait_does_not_make_a_wrong_clock_believed(library, machine_clock, ada, before):
    card = ada[0].removeprefix("scan ")
    back = lend(library, card)
    with rig_command(library.folder, env=machine_clock.environment) as rig:
        rig("wait 0", *before)
        machine_clock.set_error(365 * DAY)
        rig("wait 120", SAYS_WHY, "tap return", f"scan {back}", "expect outcome ok")
    assert (library.do(GetAccount(card)).owed, notices(library)) == (0, [])


def test_a_server_that_jumps_ahead_misleads_no_kiosk(library, machine_clock, tmp_path):
    card, book = library.member(pin="4821"), library.copy()
    offline, online = lend(library, card), lend(library, card)
    with Network(library, tmp_path, env=machine_clock.environment) as network:
        kiosk, visitor = network.branch().backend(), network.server.backend()
        link = kiosk.sync_service
        link.cut = True
        kiosk.call(Return(offline))
        link.cut = False
        machine_clock.set_error(100 * DAY)

        with pytest.raises(RefusedError, match="long after the last time known to be true"):
            link.sync()
        assert (link.status.offline, link.status.wrong_clock) == (False, True)
        assert (link.journal.pending(), link.now() - library.now < DAY) == (1, True)
        kiosk.call(SignIn(card, "4821"))
        assert outcome(kiosk.call(Checkout(card, book))) == "wrong_clock"
        visitor.call(SignIn(card, "4821"))
        assert outcome(visitor.call(Checkout(card, book))) == "wrong_clock"
        assert visitor.call(Return(online)).charged == 0

        machine_clock.set_error(timedelta())
        with pytest.raises(SessionEndedError):  # or it would last for 100 days
            visitor.call(GetAccount(card))
        link.sync()
        assert (link.journal.pending(), link.status.wrong_clock) == (0, False)
        assert outcome(kiosk.call(Checkout(card, book))) == "ok"
    assert (library.do(GetAccount(card)).owed, notices(library)) == (0, [])
    for item in offline, online:
        assert abs(library.do(ListCopyLoans(item))[0].closed_at - library.now) < DAY / 24


def test_a_summer_needs_one_confirmation(library, machine_clock, run):
    card, book = library.member(), library.copy()
    library.run("nightly")
    machine_clock.restart(off_for=70 * DAY)
    assert run("checkout", card, book) == (1, {"outcome": "wrong_clock", "due": None})
    code, said = run("clock", "confirm")
    assert (code, said["doubt"]) == (0, None)
    assert run("checkout", card, book)[1]["outcome"] == "ok"
    # The machine's own clock is now the one that is behind.
    assert library.run("clock", "--json").json["doubt"] == "behind"
    found = finding(library.run("doctor", "--json").json)
    assert (found["status"], "lendpoint clock confirm" in found["fix"]) == ("fail", True)
    assert (library.run("nightly").code, library.run("nightly", "--at", "2016-02-11").code) == (
        1,
        0,
    )
    assert library.run("backup", "--keep", 1).code == library.run("backup", "--keep", 1).code == 0
    assert len(list(library.folder.glob("backups/*.zip"))) == 2


@slow
def test_a_library_remembers_the_time_at_which_it_was_made(tmp_path, machine_clock):
    lendpoint(tmp_path / "new", "init")
    machine_clock.set_error(365 * DAY)
    env = environment(tmp_path / "new") | machine_clock.environment
    assert subprocess.run([LENDPOINT, "nightly"], env=env, capture_output=True).returncode == 1


@slow
def test_a_holiday_week_and_a_machine_left_on_need_none(library, machine_clock, run):
    library.run("nightly")
    machine_clock.restart(off_for=10 * DAY)
    assert run("nightly")[0] == 0
    machine_clock.run_for(70 * DAY)
    assert run("nightly")[0] == 0
    machine_clock.set_error(3 * DAY)
    assert run("nightly")[0] == 1


@slow
def test_a_start_a_year_ahead_writes_no_letter_and_crowds_out_no_backup(
    library, machine_clock, run
):
    lend(library)
    library.run("nightly")
    real = run("backup")[1]["file"]
    machine_clock.restart()
    machine_clock.set_error(365 * DAY)
    with rig_command(library.folder, env=machine_clock.environment) as rig:
        rig("tap return", "tap finish", "tap done", SAYS_WHY)
        assert (run("backup", "--keep", "1")[0], Path(real).exists()) == (0, True)
        assert (finding(run("doctor")[1])["status"], notices(library)) == ("fail", [])
        run("clock", "confirm")
        eventually(lambda: notices(library))


@slow
def test_a_kiosk_that_restarts_offline_with_its_clock_set_back_lends_nothing(
    library, machine_clock, tmp_path, ada
):
    book = library.copy()
    with Network(library, tmp_path) as network:
        branch = network.branch()
        branch.run("sync")
        network.server.kill()
        machine_clock.restart()
        machine_clock.set_error(-20 * DAY)
        server = {"backend__url": network.server.url, "backend__token": branch.token}
        with rig_command(branch.folder, env=machine_clock.environment, **server) as rig:
            rig(ada[0], "expect outcome offline_unavailable", "tap return", f"scan {book}")
            rig("tap finish", "tap done", SAYS_WHY)


@pytest.mark.parametrize("has_synced", [True, *[False] * EXHAUSTIVE])
def test_a_return_at_a_kiosk_that_booted_offline_a_year_ahead_costs_nothing(
    library, machine_clock, tmp_path, has_synced
):
    book, own = lend(library, card := library.member()), MachineClock(tmp_path / "own-clock")
    with Network(library, tmp_path, env=machine_clock.environment) as network:
        branch = network.branch()
        if has_synced:
            branch.run("sync")
        server = {"backend__url": branch.proxy.url, "backend__token": branch.token}
        branch.proxy.always("reset")
        own.restart()
        own.set_error(365 * DAY)
        with rig_command(branch.folder, env=own.environment, **server) as rig:
            assert "$" not in rig("tap return", f"scan {book}", "expect outcome ok")["text"]
        machine_clock.run_for(30 * DAY)
        branch.proxy.always(None)
        assert branch.run("sync").code == 0
    account = library.at(machine_clock.true_time()).do(GetAccount(card))
    assert (account.owed, account.loans) == (0, ())


def test_a_store_of_the_last_release_is_judged_from_its_first_start(tmp_path, machine_clock):
    folder = unpack("0.2.0", tmp_path / "old").library
    machine_clock.set_error(3 * 365 * DAY)
    env = environment(folder) | machine_clock.environment
    assert json.loads(run_forked(["clock", "--json"], env, "", 120)[1])["doubt"] == "ahead"
    assert lendpoint(folder, "clock", "--json").json["doubt"] is None
