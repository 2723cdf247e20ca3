"""What every check is given."""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from devices.health import Health
from kiosk.diagnostics.findings import Finding, IfLate
from kiosk.diagnostics.salvage import Salvaged
from kiosk.diagnostics.vitals import last_noted
from kiosk.installation.instance import user_of
from kiosk.installation.settings import Settings

Findings = Iterator[Finding | IfLate]

# So that a check gives up, and can say why, before it is given up on.
_MARGIN_SECONDS = 0.25


@dataclass(frozen=True)
class Case:
    folder: Path
    salvaged: Salvaged
    deadline: float
    clock: Callable[[], float]
    #: Held for each import: two threads that enter one package at once can both fail.
    importing: threading.Lock = field(default_factory=threading.Lock)

    @property
    def settings(self) -> Settings:
        return self.salvaged.settings

    @property
    def seconds_left(self) -> float:
        return max(0.01, self.deadline - _MARGIN_SECONDS - time.monotonic())

    @property
    def now(self) -> datetime:
        return datetime.fromtimestamp(self.clock(), UTC)

    @cached_property
    def kiosk(self) -> str | None:
        """The one that is running in this folder."""
        return user_of(self.folder)

    @cached_property
    def live(self) -> dict[str, Health]:
        """What that kiosk says of its devices."""
        return last_noted(self.folder) if self.kiosk else {}

    def path(self, setting: str) -> Path:
        return self.folder / Path(setting).expanduser()

    def apart(self, *command: str, given: object) -> Any:
        """Runs Python in a process of its own, which may crash or hang and harm nothing.

        Gives its answer, or None if it crashed. Raises TimeoutError.
        """
        try:
            ended = subprocess.run(
                [sys.executable, "-B", "-P", *command],
                input=json.dumps(given).encode(),
                capture_output=True,
                timeout=self.seconds_left,
                check=False,
            )
            return json.loads(ended.stdout.splitlines()[-1])
        except subprocess.TimeoutExpired:
            raise TimeoutError from None
        except (ValueError, IndexError):
            return None

    def probe(self, name: str, **arguments: object) -> Any:
        """One of `probes`."""
        return self.apart("-S", str(Path(__file__).with_name("probes.py")), name, given=arguments)
