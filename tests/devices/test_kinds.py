"""The contract that every kind of device keeps, tried on its simulator."""

import threading

import pytest

from devices.drivers import DeviceError
from devices.kind import Simulator
from kiosk.installation.device_kinds import KINDS, device_kind
from kiosk.ui.art import Icon
from tests.devices.waiting import wait_until


@pytest.fixture(params=KINDS)
def kind(request):
    return device_kind(request.param)


def test_the_record_is_complete(kind):
    assert device_kind(kind.name) is kind
    assert kind.icon in Icon.__members__
    assert "simulated" in kind.drivers.names()
    fields = kind.settings_model.model_fields
    assert kind.port_key in ("", *fields)
    assert [key for key, field in fields.items() if not field.description] == []


def test_the_simulator_starts_fails_is_mended_and_stops(kind):
    threads, heard = set(threading.enumerate()), []
    settings = kind.settings_model(kind="simulated")
    if "timeout" in kind.settings_model.model_fields:  # which silence takes to notice
        settings = settings.model_copy(update={"timeout": 0.05})
    driver = kind.open(settings)
    assert isinstance(driver, Simulator)
    kind.start(driver, heard.append)
    try:
        wait_until(lambda: heard)
        assert heard[0].ok
        for fault in kind.faults:
            driver.fail(fault)
            wait_until(lambda: driver.settled)
            assert not (fault == kind.faults[0] and driver.health.ok)
            assert driver.health.ok or driver.health.detail.endswith("."), fault
            driver.mend()
            wait_until(lambda: driver.settled)
            assert (driver.health.ok, driver.health.detail) == (True, ""), fault
        with pytest.raises(DeviceError, match=", ".join(kind.faults)):
            driver.fail("melt")
    finally:
        driver.stop()
    driver.stop()
    wait_until(lambda: set(threading.enumerate()) <= threads)


def test_a_driver_may_be_stopped_before_it_starts(kind):
    threads = set(threading.enumerate())
    kind.open(kind.settings_model(kind="simulated")).stop()
    assert set(threading.enumerate()) <= threads


def test_nothing_is_found_where_nothing_is_plugged_in(kind, tmp_path, caplog):
    assert (list(kind.discover(tmp_path)), caplog.messages) == ([], [])
