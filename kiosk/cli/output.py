"""Writes a command's answer: JSON for scripts, or lines for people."""

import json
import re
import sys
from datetime import date

# A title or a name must not be able to drive the terminal.
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def as_json(value: object) -> str:
    return json.dumps(value, default=_iso)


def say(text: str) -> None:
    """Writes a line to standard output at once."""
    sys.stdout.write(f"{_printable(text)}\n")
    sys.stdout.flush()


def complain(text: str) -> None:
    """Writes a line to standard error."""
    sys.stderr.write(f"{_printable(text)}\n")


def answer(in_json: bool, value: object, text: str) -> None:
    """Writes `value` as JSON if that was asked for, and `text` otherwise."""
    say(as_json(value) if in_json else text)


def count(number: int, one: str, many: str = "") -> str:
    """Returns a number with its noun, such as "1 copy" or "2,000 copies"."""
    return f"{number:,} {one if number == 1 else many or f'{one}s'}"


def _printable(text: str) -> str:
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text)


def _iso(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")
