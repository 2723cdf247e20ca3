"""How a command answers: JSON for scripts, or lines for people."""

import json
import re
import sys
from datetime import date

# A title or a name must not be able to drive the terminal.
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def as_json(value: object) -> str:
    return json.dumps(value, default=_iso)


def say(text: str) -> None:
    sys.stdout.write(f"{_printable(text)}\n")
    sys.stdout.flush()


def complain(text: str) -> None:
    sys.stderr.write(f"{_printable(text)}\n")


def answer(in_json: bool, value: object, text: str) -> None:
    say(as_json(value) if in_json else text)


def count(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or f'{one}s'}"


def _printable(text: str) -> str:
    return _CONTROLS.sub("\N{REPLACEMENT CHARACTER}", text)


def _iso(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} has no JSON form")
