"""The printer, sound and speech. Nothing is printed or played."""

import os
import shutil
from pathlib import Path
from queue import Empty, SimpleQueue

from devices.printer import Status as PrinterStatus
from devices.printer import open_printer
from devices.sound.system import PLAYERS
from devices.speech import open_speech
from kiosk.diagnostics.checks.access import unusable, user
from kiosk.diagnostics.checks.case import Case, Findings
from kiosk.diagnostics.checks.running import by_the_kiosk, judged
from kiosk.diagnostics.findings import Finding, IfLate, Status, fail, ok, warn


def printer(case: Case) -> Findings:
    settings = case.settings.printer
    if settings.kind in ("off", "simulated"):
        yield ok("printer", f"The printer is {settings.kind}.")
        return
    port = settings.port or ("/dev/usb/lp0" if settings.kind == "file" else "any USB port")
    what = f"The printer at {port}"
    yield IfLate(fail("printer", f"{what} does not answer.", "Check its power and its cable."))
    on_a_file = settings.kind in ("file", "serial")
    if on_a_file and (fault := unusable("printer", Path(port), "printer.port")):
        yield fault
    elif case.kiosk:
        yield by_the_kiosk(case, "printer", what)
    else:
        status = _first_status(case)
        found = judged("printer", status.health, f"{what} is ready. Paper: {status.paper}.")
        named = found.detail if port in found.detail else f"{found.detail} It is at {port}."
        yield Finding("printer", found.status, named, found.fix)


def sound(case: Case) -> Findings:
    kind = case.settings.sound.kind
    if kind != "system":
        yield ok("sound", f"Sound is set to {kind}.")
    elif not (players := [name for name in PLAYERS if shutil.which(name)]):
        yield warn("sound", "There is no sound player.", "sudo apt install alsa-utils")
    elif not (cards := sorted(Path("/dev/snd").glob("pcmC*p"))):
        fix = 'Plug in a loudspeaker, or set sound.kind = "off".'
        yield warn("sound", "There is no sound card in /dev/snd.", fix)
    elif not any(os.access(card, os.R_OK | os.W_OK) for card in cards):
        fix = f"Add {user()} to the audio group (sudo usermod -aG audio {user()}), and reboot."
        yield warn("sound", f"{cards[0]} may not be opened by {user()}: no permission.", fix)
    elif "sound" in case.live:
        yield by_the_kiosk(case, "sound", "Sound", Status.WARN)
    else:
        yield ok("sound", f"There is a sound card, and {players[0]} to play through it.")


def speech(case: Case) -> Findings:
    settings = case.settings.speech
    with case.importing:
        voice = open_speech(settings)
    health = case.live.get("speech", voice.health)
    voice.stop()
    yield judged("speech", health, f"Speech is set to {settings.kind}.", Status.WARN)


def _first_status(case: Case) -> PrinterStatus:
    settings, seconds = case.settings.printer, case.seconds_left
    reports: SimpleQueue[PrinterStatus] = SimpleQueue()
    # It may wait twice over: to connect, and for an answer.
    hasty = settings.model_copy(update={"timeout": min(settings.timeout, seconds / 2.5)})
    with case.importing:
        driver = open_printer(hasty)
    driver.start(reports.put)
    try:
        return reports.get(timeout=seconds)
    except Empty:
        raise TimeoutError from None
    finally:
        driver.stop()
