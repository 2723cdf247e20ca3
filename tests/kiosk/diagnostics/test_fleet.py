"""Heartbeats, the fleet list, and pausing."""

import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from backend_client.heartbeat import HeartbeatSender
from backend_client.http import HttpBackend
from circulation.errors import LendpointError
from circulation.operations.fleet import (
    DeviceState,
    ForgetKiosk,
    Heartbeat,
    IsPaused,
    ListFleet,
    Paper,
    SetInService,
)
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.library import ListAudit
from circulation.operations.offline import Event
from circulation.terms import EventKind
from devices.health import Health
from kiosk.installation.clock import Clock
from kiosk.installation.fleet import KioskHealth, KioskHeartbeat, version
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.library import lendpoint
from tests.serving import add_kiosk, eventually

BROKEN = (DeviceState("scanner", False, "It is unplugged."), DeviceState("sound", True))
on_both = pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"])


def fleet(library):
    return {each.name: each for each in library.do(ListFleet())}


def settle(pulse):
    pulse.wake()
    eventually(lambda: pulse.settled)


@pytest.fixture
def member():
    started = []

    def start(here, vitals=lambda: KioskHealth({}), link=None):
        started.append(KioskHeartbeat(here, vitals, link))
        started[-1].start()
        settle(started[-1])
        return started[-1]

    yield start
    for each in started:
        each.stop()


@on_both
def test_the_fleet_holds_kiosks_with_a_token_and_those_with_only_a_name(library):
    add_kiosk(library, "Desk")
    add_kiosk(library, "Gone")
    audited = library.do(ListAudit())
    for name in "Gone", "attic":
        library.terminal(name, kiosk=True).call(Heartbeat("1.0"))
    attic = library.terminal("Attic", kiosk=True)
    attic.call(Heartbeat("1.2", BROKEN, Paper.LOW, 7))
    listed = fleet(library)
    assert library.do(ListAudit())[1:] == audited  # but for the look at the audit itself
    assert [(k.name, k.registered, k.condition) for k in listed.values()] == [
        ("Attic", False, "faulty"),
        ("Desk", True, "unseen"),
        ("Gone", True, "ok"),
    ]
    one = listed["Attic"]
    assert (one.last_seen, one.version, one.paper, one.backlog) == (library.now, "1.2", "low", 7)
    assert (one.devices, one.faults) == (BROKEN, ("It is unplugged.",))

    library.now += timedelta(seconds=90)
    library.do(RevokeKiosk("gone"))
    assert {k.name: k.condition for k in fleet(library).values()} == {
        "Attic": "silent",
        "Desk": "unseen",
    }
    library.do(ForgetKiosk("attic"))
    assert list(fleet(library)) == ["Desk"]


@on_both
def test_an_admins_pause_and_a_technicians_are_lifted_apart(library):
    add_kiosk(library, "Lobby")
    lobby = library.terminal("Lobby", kiosk=True)
    assert library.call(SetInService("Porch", False)).code == "not_found"
    assert library.do(SetInService("LOBBY", False, "Wet paint")).note == "Wet paint"
    assert lobby.call(IsPaused()) is lobby.call(Heartbeat("1", paused_locally=True)) is True
    assert library.terminal("Other", kiosk=True).call(IsPaused()) is False
    resumed = library.do(SetInService("Lobby", True))
    assert (resumed.paused, resumed.note, resumed.in_service) == (False, "", False)
    assert lobby.call(Heartbeat("1")) is False
    assert fleet(library)["Lobby"].in_service


def test_a_heartbeat_is_bounded(library):
    lobby = library.terminal("Lobby", kiosk=True)
    for beat in (
        Heartbeat("1" * 41),
        Heartbeat("1", BROKEN * 9),
        Heartbeat("1", (DeviceState("scanner", False, "x" * 501),)),
        Heartbeat("1", (DeviceState("two\nlines", False),)),
        Heartbeat("1", backlog=-1),
    ):
        assert lobby.call(beat).code == "invalid"
    assert not fleet(library)


def test_a_local_kiosk_writes_only_its_news_and_says_goodbye(library, member):
    here, health = Installation(library.folder, Settings()), {"scanner": Health(True)}
    pulse = member(here, lambda: KioskHealth(health, Paper.OK))
    library.now = datetime.now(UTC)
    first = fleet(library)["Kiosk"]
    assert (first.condition, first.version, first.paper) == ("ok", version(), "ok")
    library.do(SetInService("Kiosk", False))
    settle(pulse)
    assert pulse.paused
    assert fleet(library)["Kiosk"].last_seen == first.last_seen

    health["scanner"] = Health(False, "Its\nport\0is " + "long" * 500)
    settle(pulse)
    assert fleet(library)["Kiosk"].faults[0].startswith("Its port is long")
    pulse.stop()
    eventually(lambda: fleet(library)["Kiosk"].condition == "off")


def test_a_pause_crosses_the_network_and_outlasts_an_outage_and_a_restart(server, member, tmp_path):
    library = server.library
    backend = {"url": server.url, "token": add_kiosk(library, "Branch"), "timeout": 20}
    here, clock = Installation(tmp_path, Settings(backend=backend)), Clock()
    link = here.connection.sync_service(clock)
    link.journal.append(Event("e" * 16, EventKind.RETURN, clock.now(), "BOOK"), clock.reading())
    pulse = member(here, link=link)
    assert (fleet(library)["Branch"].backlog, pulse.paused) == (1, False)
    library.do(SetInService("Branch", False))
    eventually(lambda: settle(pulse) or pulse.paused)
    pulse.stop()

    link.cut = True
    library.do(SetInService("Branch", True))
    assert KioskHeartbeat(here, lambda: KioskHealth({}), link).paused
    again = member(here, link=link)
    assert again.paused
    link.cut = False
    settle(again)
    assert not again.paused
    assert not [line for line in server.log() if line.get("operation") == "IsPaused"]
    again.stop()
    link.stop()


def test_an_older_server_is_no_fault_and_is_left_in_peace(tmp_path, caplog):
    posts = []

    class Older(BaseHTTPRequestHandler):
        def do_GET(self):
            self.answer(200, b"{}")

        def do_POST(self):
            posts.append(self.rfile.read(int(self.headers["Content-Length"])))
            self.answer(404, b'{"code": "unknown_route"}')

        def answer(self, status, body):
            self.send_response_only(status)
            self.send_header("Lendpoint-Time", "1")
            self.end_headers()
            self.wfile.write(body)

    (tmp_path / "paused-by-admin").touch()
    with HTTPServer(("127.0.0.1", 0), Older) as older:
        threading.Thread(target=older.serve_forever, args=[0.01], daemon=True).start()
        backend = HttpBackend(f"http://127.0.0.1:{older.server_port}", "token", timeout=20)
        pulse = HeartbeatSender(tmp_path, backend, lambda: Heartbeat("1"))
        pulse.start()
        for _ in range(3):
            settle(pulse)
        pulse.stop()
        older.shutdown()
    assert (len(posts), pulse.paused) == (1, False)
    assert caplog.messages == ["An admin has put this kiosk in service."]


def test_a_technician_pauses_a_running_kiosk_with_no_server(tmp_path):
    pulse = HeartbeatSender(tmp_path, None, lambda: Heartbeat("1"))
    pulse.start()
    (tmp_path / "lendpoint.toml").write_text("broken = [")
    assert lendpoint(tmp_path, "kiosk", "pause").out == "This kiosk is out of service.\n"
    settle(pulse)
    assert pulse.paused
    assert HeartbeatSender(tmp_path, None, lambda: Heartbeat("1")).paused
    pulse.pause_locally(False)
    assert not pulse.paused
    assert not HeartbeatSender(tmp_path, None, lambda: Heartbeat("1")).paused
    pulse.stop()

    unkept = HeartbeatSender(tmp_path / "lendpoint.toml" / "data", None, lambda: Heartbeat("1"))
    with pytest.raises(LendpointError, match="Cannot change"):
        unkept.pause_locally(True)
    assert not unkept.paused


def test_the_commands_show_pause_and_resume_the_fleet(library):
    library.now = datetime.now(UTC)
    add_kiosk(library, "Desk")
    beat = Heartbeat("1.2", BROKEN, Paper.OUT, 1200, paused_locally=True)
    library.terminal("Lobby", kiosk=True).call(beat)
    assert library.run("kiosk", "pause", "lobby", "--note", "Wet paint").code == 0
    lines = [" ".join(line.split()) for line in library.run("kiosk", "list").out.splitlines()]
    assert lines[1:-2] == [
        "1 Desk in unseen weaker never",
        f"- Lobby paused faulty - {library.now:%F %R} 1.2 out 1,200",
        "It is unplugged.",
        "The printer is out of paper.",
        "Working: sound.",
        "Paused by an admin: Wet paint",
        "Paused at the kiosk.",
    ]
    assert "A technician has paused it too" in library.run("kiosk", "resume", "Lobby").out
    assert not fleet(library)["Lobby"].paused
