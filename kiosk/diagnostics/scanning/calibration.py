"""Works out a scanner's settings from one scan of the test code."""

import re
from dataclasses import dataclass, field
from enum import StrEnum, auto

from pydantic import ValidationError

from circulation.labels import normalise
from kiosk.diagnostics.scanning.speeds import likely_lines
from kiosk.diagnostics.scanning.tap import ScanTrace
from kiosk.diagnostics.scanning.trial_code import TEST_CODE

_CODE = TEST_CODE.encode()
# The US keys in the places where a scanner that is set for another country presses.
_FOREIGN = {b"Lp/Yz&Qam1907": "German", b"Lp6Wy>Aq;!()&": "French"}
_AROUND = re.compile(
    rb"([^\x02-\x04\t\n\r]*?)(?:\][A-Za-z][0-9A-Za-z])?%s([^\x02-\x04\t\n\r]*)" % re.escape(_CODE)
)
_PLAIN = re.compile(rb"\x02?[ -~]{4,}[\x03\x04\t\n\r]*")
_RESET = "Scan the factory reset code in its manual, and try again."


class CalibrationVerdict(StrEnum):
    RIGHT = auto()
    #: With the changes, this very scan reads as the test code.
    CHANGE = auto()
    #: Only another scan, after the changes, can show whether they are right.
    GUESS = auto()
    #: No setting here can help.
    STUCK = auto()


@dataclass(frozen=True)
class Calibration:
    verdict: CalibrationVerdict
    #: Sentences for the technician.
    words: str
    #: For `save_settings`.
    changes: dict[str, object] = field(default_factory=dict)
    #: After a guess: what to try next, the likeliest first.
    others: tuple[dict[str, object], ...] = ()


def calibrate(trace: ScanTrace) -> Calibration:
    """Guessing a speed takes a moment, so call it off the UI thread."""
    us, host = trace.data, trace.by_host
    if _CODE in us:
        wrong = host is not None and _CODE not in host and trace.settings.layout != "us"
        return _fit(trace, us, {"layout": "us"} if wrong else {})
    if host and _CODE in host:
        return _fit(trace, host, {"layout": "host"})
    if _CODE.lower() in us.lower():
        return Calibration(
            CalibrationVerdict.STUCK, f"The scanner changes the case of letters. {_RESET}"
        )
    if country := next((name for typed, name in _FOREIGN.items() if typed in us), None):
        words = f"The scanner is set for a {country} keyboard. Set it to US, by its manual."
        return Calibration(CalibrationVerdict.STUCK, words)
    if trace.settings.kind == "serial" and not _PLAIN.fullmatch(us):
        return _guess(trace)
    return Calibration(
        CalibrationVerdict.STUCK,
        f"That was not {TEST_CODE}. If it was the test code, {_RESET.lower()}",
    )


def _fit(trace: ScanTrace, data: bytes, wanted: dict[str, object]) -> Calibration:
    now = trace.settings
    around = _AROUND.search(data[: data.index(_CODE) + 200])
    assert around
    prefix, suffix = (_visible(part) for part in around.groups())
    wanted |= {"prefix": prefix, "suffix": suffix}
    longest_gap = max(trace.gaps_ms, default=0)
    if longest_gap > 0.8 * now.gap_ms:
        wanted["gap_ms"] = min(2000, round(longest_gap * 0.16) * 10)
    # A set length is for the library's own labels, and the test code is not one.
    try:
        trial = now.model_validate(dict(now) | wanted | {"length": None})
        works = [normalise(label) for label in trace.framed(trial)] == [TEST_CODE]
    except ValidationError:
        works = False
    if not works:
        if data.count(_CODE) > 1:
            return Calibration(
                CalibrationVerdict.STUCK, "The code came more than once. Scan it just once."
            )
        return Calibration(
            CalibrationVerdict.STUCK, f"The scanner adds more than can be removed. {_RESET}"
        )
    changes = {key: value for key, value in wanted.items() if value != getattr(now, key)}
    said = [_words(key, value) for key, value in changes.items()]
    if len(prefix) == 1 and prefix.isalpha():
        said.append("If that letter differs from one kind of barcode to the next, switch it off.")
    if "No suffix" in trace.framing:
        said.append("Scans will be quicker if the scanner is set to end each with Enter.")
    if not changes:
        return Calibration(
            CalibrationVerdict.RIGHT, " ".join(["The scanner is set up correctly.", *said])
        )
    return Calibration(CalibrationVerdict.CHANGE, " ".join(said), _dotted(changes))


def _guess(trace: ScanTrace) -> Calibration:
    first, *others = likely_lines(trace)
    words = (
        f"The bytes are garbled. The scanner may be at {first.baud} baud, {first.format}. "
        "Try that, and scan the code again."
    )
    if len(trace.data) < 6:
        words = f"{words} So little came that it is only sure to be faster than the port."
    tries = [_dotted({"baud": line.baud, "line": line.format}) for line in (first, *others)]
    return Calibration(CalibrationVerdict.GUESS, words, tries[0], tuple(tries[1:]))


def _words(key: str, value: object) -> str:
    match key, value:
        case "layout", "us":
            return "The scanner types as a US keyboard, unlike this machine (or Caps Lock is on)."
        case "layout", _:
            return "The scanner types by this machine's keyboard layout."
        case "gap_ms", _:
            return f"The scanner is slow, so a scan should end only after {value} ms of silence."
        case _, "":
            return f"The scanner adds no {key}."
    return f'The scanner adds the {key} "{value}".'


def _visible(data: bytes) -> str:
    return "".join(each for each in data.decode(errors="replace") if each.isprintable())


def _dotted(changes: dict[str, object]) -> dict[str, object]:
    return {f"scanner.{key}": value for key, value in changes.items()}
