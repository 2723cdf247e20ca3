"""A running kiosk notes how its devices are, so that `doctor` need not take them from it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from devices.health import Health

_FILE_NAME = "devices.json"
_LONGEST = 100_000


def note(folder: Path, devices: Mapping[str, Health]) -> None:
    text = json.dumps({name: [health.ok, health.detail] for name, health in devices.items()})
    draft = folder / f".{_FILE_NAME}"
    with suppress(OSError):
        draft.write_text(text)
        draft.replace(folder / _FILE_NAME)


def last_noted(folder: Path) -> dict[str, Health]:
    try:
        with (folder / _FILE_NAME).open("rb") as file:
            noted = json.loads(file.read(_LONGEST))
        return {name: Health(bool(ok), str(detail)) for name, (ok, detail) in noted.items()}
    except (OSError, ValueError, TypeError, AttributeError, RecursionError):
        return {}
