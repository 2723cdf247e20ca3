"""How each part of a running kiosk is, in a few words. Nothing here waits."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import urlsplit

from devices.health import Health
from devices.printer import Paper
from kiosk.technician.board import notice
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Tone

if TYPE_CHECKING:
    from kiosk.borrower.station import Station


class State(NamedTuple):
    tone: Tone
    words: str


STARTING = State(Tone.CALM, "Starting…")


def scanner(station: Station) -> State:
    settings = station.scanner.settings
    if station.scanner_health.ok and settings.kind == "wedge" and not settings.port:
        return State(Tone.CALM, "Types as a keyboard, so only a scan can tell")
    return _by_health(station.scanner_health, _place(settings.kind, settings.port))


def camera(station: Station) -> State:
    return _camera(station, "camera", "camera")


def eye(station: Station) -> State:
    return _camera(station, "eye", "eye scanner")


def printer(station: Station) -> State:
    status, settings = station.press.status, station.press.printer.settings
    if not station.press.configured:
        return _not_used("printer")
    if status.ready and status.paper is Paper.LOW:
        return State(Tone.CAREFUL, status.detail)
    return _by_health(status.health, _place(settings.kind, settings.port))


def sound(station: Station) -> State:
    kind = station.sound.settings.kind
    return _not_used("sound") if kind == "off" else _by_health(station.sound.health, kind)


def speech(station: Station) -> State:
    kind = station.speech.settings.kind
    return _not_used("speech") if kind == "off" else _by_health(station.speech.health, kind)


def backend(station: Station) -> State:
    status, outage = station.status(), station.machine.view.outage
    host = urlsplit(station.here.settings.backend.url).netloc
    if fault := status.revoked or (outage and outage.cause):
        return State(Tone.BAD, fault)
    if status.offline:
        return State(Tone.CAREFUL, f"Offline: {host} does not answer")
    return State(Tone.GOOD, f"Online: {host}" if host else "On this machine")


def service(station: Station) -> Message:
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


def _camera(station: Station, section: str, name: str) -> State:
    settings = station.cameras.settings_of(of_eye=section == "eye")
    if settings.kind == "off":
        return _not_used(section)
    if health := station.cameras.health.get(name):
        return _by_health(health, _place(settings.kind, settings.device))
    return STARTING


def _by_health(health: Health, place: str) -> State:
    if health.detail or not health.ok:
        return State(Tone.CAREFUL if health.ok else Tone.BAD, health.detail)
    return State(Tone.GOOD, f"Ready: {place}")


def _place(kind: str, port: str) -> str:
    return f"{kind} at {port}" if port and kind != "simulated" else kind


def _not_used(section: str) -> State:
    return State(Tone.CALM, f"Not in use: {section}.kind is off")
