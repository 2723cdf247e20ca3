"""How each part of a running kiosk is, in a few words. Nothing here waits."""

from typing import Any, NamedTuple
from urllib.parse import urlsplit

from kiosk.borrower.attached_devices import AttachedDevice
from kiosk.borrower.station import Station
from kiosk.technician.board import notice
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Tone


class PartState(NamedTuple):
    tone: Tone
    words: str


STARTING = PartState(Tone.CALM, "Starting…")


def device_state(device: AttachedDevice[Any, Any]) -> PartState:
    kind, health = device.kind, device.health
    if not device.in_use:
        return PartState(Tone.CALM, f"Not in use: {kind.name}.kind is off")
    if health is None:
        return STARTING
    if health.detail or not health.ok:
        return PartState(Tone.CAREFUL if health.ok else Tone.BAD, health.detail)
    if why := kind.why_unmonitored(device.settings):
        return PartState(Tone.CALM, why)
    return PartState(Tone.GOOD, f"Ready: {kind.describe(device.settings)}")


def backend_state(station: Station) -> PartState:
    status, outage = station.status(), station.machine.view.outage
    host = urlsplit(station.here.settings.backend.url).netloc
    if fault := status.revoked or (outage and outage.cause):
        return PartState(Tone.BAD, fault)
    if status.offline:
        return PartState(Tone.CAREFUL, f"Offline: {host} does not answer")
    return PartState(Tone.GOOD, f"Online: {host}" if host else "On this machine")


def service_notice(station: Station) -> Message:
    pulse, outage = station.pulse, station.machine.view.outage
    if outage and outage.cause:
        return notice(Tone.BAD, "Out of service by a fault", outage.cause)
    if pulse.paused_by_admin:
        advice = "An admin paused it at the library. Put it back there, at the desk."
        return notice(Tone.CAREFUL, "Out of service", advice, Icon.PAUSE)
    if pulse.paused_locally:
        advice = "It was paused here, and stays so through a restart."
        return notice(Tone.CAREFUL, "Out of service", advice, Icon.PAUSE)
    return notice(Tone.CALM, "In service once you close this", "Tap a part to test it.")
