"""Reaches the library in this machine's own store."""

from collections.abc import Callable
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from backend_client.backend import is_built_in
from circulation.clock import real_time
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.operations.declaration import Operation
from circulation.service import LibraryConfig, LocalTerminal


class LocalBackend(LocalTerminal):
    """Carries out operations on a store that it opens at the first call, and after a fault."""

    def __init__(
        self,
        url: str,
        zone: tzinfo,
        terminal: str,
        *,
        operator: bool = False,
        kiosk: bool = False,
        pin_required: bool = True,
        ways: Capabilities | None = None,
        clock: Callable[[], datetime | None] = real_time,
        data_folder: Path | None = None,
    ) -> None:
        """A time from `clock` is never doubted. Without one, the machine's clock is judged.

        A store on PostgreSQL is copied to `data_folder`, or the default one, before an upgrade.
        """
        super().__init__(
            LibraryConfig(url, zone, pin_required, ways or Capabilities(), clock, data_folder),
            Caller(terminal, operator=operator, kiosk_id=0 if kiosk else None),
        )

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return is_built_in(operation)
