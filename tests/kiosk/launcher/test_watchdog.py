import socket
from contextlib import suppress
from itertools import count

import pytest

from kiosk.launcher.watchdog import Watchdog


def heard(listener):
    messages = []
    with suppress(BlockingIOError):
        while True:
            messages.append(listener.recv(100, socket.MSG_DONTWAIT))
    return messages


@pytest.fixture(params=["", "@"], ids=["a file", "abstract"])
def systemd(request, tmp_path_factory):
    address = f"{request.param}{tmp_path_factory.mktemp('s')}/notify"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(address.replace("@", "\0"))
        yield listener, {"NOTIFY_SOCKET": address, "WATCHDOG_PID": "1"}


@pytest.mark.parametrize(("period", "beats"), [({"WATCHDOG_USEC": "20000000"}, 4), ({}, 1)])
def test_it_is_ready_at_once_and_then_beats_well_within_the_period(systemd, period, beats):
    listener, environment = systemd
    dog = Watchdog(environment | period, count().__next__)
    for _ in range(20):
        dog.tick()
    assert heard(listener) == [b"READY=1\nWATCHDOG=1"] * beats


def test_a_manager_that_does_not_listen_never_holds_it_up(systemd):
    listener, environment = systemd
    dog = Watchdog(environment | {"WATCHDOG_USEC": "1"}, count().__next__)
    for _ in range(1500):
        dog.tick()
    assert 0 < len(heard(listener)) < 1500
    listener.close()
    dog.tick()
