"""The mail about a kiosk, through a real SMTP server."""

import multiprocessing
from contextlib import closing
from datetime import timedelta

import pytest

from circulation.fleet.alerts import AlertOptions, Alerts
from circulation.operations.fleet import DeviceState, Heartbeat, Paper, SetInService
from circulation.operations.signing_in import SignIn
from kiosk.installation.fleet import alerts
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.circulation.notices.mail_server import Mailroom
from tests.serving import add_kiosk, eventually

TO = "technician@library.example"
UNPLUGGED = (DeviceState("scanner", False, "The scanner at /dev/ttyACM0 is unplugged."),)


@pytest.fixture
def mailroom(tmp_path):
    with closing(Mailroom(tmp_path, "none")) as made:
        yield made


def watcher(library, mailroom, **options):
    options = AlertOptions(TO, mailroom.settings(), "Town Library", library.zone, **options)
    return Alerts(library.terminal("Alerts", operator=True), options)


@pytest.fixture
def after(library, mailroom):
    """The subjects mailed once these minutes have passed, and Lobby has sent this heartbeat."""
    lobby, usual = library.terminal("Lobby", kiosk=True), watcher(library, mailroom)

    def after(minutes, *beat, by=usual, **fields):
        library.now += timedelta(minutes=minutes)
        if beat:
            lobby.call(Heartbeat(*beat, **fields))
        before = len(mailroom.received)
        by.send_due()
        return [m.message["Subject"].removeprefix("Kiosk ") for m in mailroom.received[before:]]

    return after


def test_a_silence_and_its_end_are_each_told_once(library, mailroom, after):
    mailroom.open()
    add_kiosk(library, "A desk, which never beats")
    assert after(0, "1") == after(4) == []
    assert after(1) == ["Lobby has fallen silent"]
    assert after(600) == []
    assert after(1, "1") == ["Lobby is working again"]
    assert after(1, "1") == []
    assert [each.to for each in mailroom.received] == [[TO]] * 2
    assert "Last heard: 2027-03-01 10:00 UTC" in mailroom.received[0].text


def test_a_fault_is_told_once_it_has_lasted_and_again_only_for_another(mailroom, after):
    mailroom.open()
    assert after(0, "1", UNPLUGGED) == after(4, "1") == after(1, "1", UNPLUGGED) == []
    assert after(5, "1", UNPLUGGED) == ["Lobby needs attention"]
    assert UNPLUGGED[0].detail in mailroom.received[0].text
    assert after(60, "1", UNPLUGGED) == after(1, "1", UNPLUGGED, Paper.OUT) == []
    assert after(5, "1", UNPLUGGED, Paper.OUT) == ["Lobby needs attention"]
    assert after(9, "1", (), Paper.OUT) == []
    assert after(1, "1") == ["Lobby is working again"]


def test_nobody_is_told_of_what_was_meant(library, mailroom, after):
    lenient = watcher(library, mailroom.open(), when_off=False)
    assert after(0, "1", UNPLUGGED, paused_locally=True) == after(60) == []
    assert after(0, "1", stopping=True) == after(60, by=lenient) == []
    library.do(SetInService("Lobby", False))
    assert after(1) == []
    library.do(SetInService("Lobby", True))
    assert after(1) == ["Lobby has been shut down"]


def test_an_alert_waits_for_a_mail_server_that_is_down(library, mailroom, after):
    after(0, "1")
    library.now += timedelta(minutes=5)
    [problem] = watcher(library, mailroom).send_due()
    assert "cannot be reached" in problem
    mailroom.open()
    assert after(3) == ["Lobby has fallen silent"]


@pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"])
def test_two_processes_that_look_at_once_send_each_alert_once(library, mailroom):
    mailroom.open()
    kiosk_names = [f"K{number}" for number in range(6)]
    for name in kiosk_names:
        library.terminal(name, kiosk=True).call(Heartbeat("1"))
    library.now += timedelta(minutes=5)
    library.close()  # a connection must not cross a fork
    forking = multiprocessing.get_context("fork")
    servers = [forking.Process(target=watcher(library, mailroom).send_due) for _ in range(2)]
    for server in servers:
        server.start()
    for server in servers:
        server.join(60)
    messages = [each.message for each in mailroom.received]
    assert sorted(message["Subject"].split()[1] for message in messages) == kiosk_names
    assert len({message["Message-ID"] for message in messages}) == len(kiosk_names)


def test_the_settings_start_a_watch_that_first_gives_kiosks_time_to_call(library, mailroom):
    library.terminal("Lobby", kiosk=True).call(Heartbeat("1"))
    library.now += timedelta(minutes=2)
    mail, technician = mailroom.open().settings(), {"email": TO, "alert_minutes": 2}
    assert alerts(Installation(library.folder, Settings(mail=mail)), lambda: library.now) is None
    here = Installation(library.folder, Settings(mail=mail, technician=technician))
    watch = alerts(here, lambda: library.now)
    watch.every_seconds = 0.002
    watch.start()
    assert not mailroom.reached.wait(0.1)
    watch.settle_seconds = 0
    eventually(lambda: mailroom.received)
    watch.stop()


def test_guessing_is_told_at_once_even_of_a_terminal_with_no_heartbeat(library, mailroom, after):
    mailroom.open()
    porch = library.terminal("Porch")
    for _ in range(10):
        porch.call(SignIn(library.member(), "1234"))
    assert after(0) == ["Porch needs attention"]
    assert "Someone may be guessing" in mailroom.received[0].text
    assert after(30) == []
    assert after(31) == ["Porch needs no more attention"]
