"""The library in this machine's own store."""

from collections.abc import Callable
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from backend_client.backend import is_built_in
from circulation.bootstrap import make_engine
from circulation.clock import chosen_time, real_time
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.engine.dispatch import Engine
from circulation.errors import StoreError
from circulation.operations.declaration import Operation, Result
from circulation.operations.signing_in import SignedIn, SignedOn, SignIn, SignOn, SignOut
from circulation.refusals import Refusal
from circulation.store.database import Store


class LocalBackend:
    """Opens the store at the first call, and again after a fault, so it heals by itself."""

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
        self._data_folder = data_folder
        self._url = url
        self._zone = zone
        self._pin_required = pin_required
        self._ways = ways or Capabilities()
        self._clock = clock
        self._nobody = self._caller = Caller(
            terminal, operator=operator, kiosk_id=0 if kiosk else None
        )
        self._engine: Engine | None = None

    def call(self, request: Operation[Result]) -> Result | Refusal:
        if isinstance(request, SignIn | SignOn) and self._caller.sign_on_id:
            self.call(SignOut())  # or the sign-on list would show them at this terminal for ever
        caller = self._caller
        if isinstance(request, SignIn | SignOn | SignOut):
            self._caller = self._nobody  # first, so that a fault leaves nobody signed in
        if isinstance(request, SignIn | SignOn):
            caller = self._nobody
        try:
            answer = self._opened().run(request, caller, chosen_time(self._clock))
        except StoreError:
            self.close()
            raise
        if isinstance(answer, SignedIn):
            self._caller = Caller(caller.terminal, member_id=answer.member_id, visit=answer.visit)
        elif isinstance(answer, SignedOn):
            self._caller = Caller(
                caller.terminal, staff_id=answer.staff_id, sign_on_id=answer.sign_on_id
            )
        return answer

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return is_built_in(operation)

    def close(self) -> None:
        if self._engine:
            self._engine.store.close()
            self._engine = None

    def _opened(self) -> Engine:
        if self._engine is None:
            store = Store.open(self._url, self._data_folder)
            self._engine = make_engine(
                store, self._zone, pin_required=self._pin_required, ways=self._ways
            )
        return self._engine
