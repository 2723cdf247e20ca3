"""Connects the desk to the library, in its own store or on a server."""

from contextlib import closing
from uuid import uuid4

from backend_client.backend import Backend, granted
from backend_client.http import HttpBackend, OutageError, SessionEndedError
from backend_client.local import LocalBackend
from circulation.operations.clock import GetClock
from circulation.operations.declaration import Effect, Operation, Result
from circulation.operations.kiosks import ClaimToken
from circulation.operations.signing_in import SignOn
from circulation.operations.staff import SaveStaff, Staff
from circulation.refusals import Code, Refusal
from circulation.server.protocol import ServerFault
from kiosk.installation.wiring import Installation, Now


class DeskConnection:
    """Sends the desk's operations, with only the rights of whoever has signed on."""

    def __init__(self, installation: Installation, now: Now) -> None:
        self._installation, self._now = installation, now
        self._backend = installation.connection.desk_backend(now)
        self._claimed = False
        #: Changes whose answers were lost, each with the id under which it was sent.
        self._in_doubt: list[tuple[object, str]] = []

    @property
    def is_local(self) -> bool:
        return self._installation.connection.has_store

    def call(self, request: Operation[Result]) -> Result | Refusal:
        if isinstance(self._backend, LocalBackend):
            return self._backend.call(request)
        if isinstance(request, SignOn) or not self._claimed:
            self._claim_token(self._backend)
        changes = request.effect is Effect.CHANGES and type(request) is not SignOn
        # Sent again under the same id, a payment whose answer was lost is not taken twice.
        earlier = next((sent_as for each, sent_as in self._in_doubt if each == request), None)
        request_id, timeout = (
            earlier or uuid4().hex,
            self._installation.settings.desk.timeout_seconds,
        )
        try:
            answer = self._backend.call(request, request_id=request_id, timeout=timeout)
        except OutageError as outage:
            if isinstance(request, GetClock) and outage.fault is ServerFault.UNKNOWN_ROUTE:
                return Refusal(Code.NOT_FOUND)  # an older server, which is not away
            if outage.maybe_applied and changes and not earlier:
                self._in_doubt.append((request, request_id))
            raise
        if changes:
            self._in_doubt.clear()  # from here on, the same request is a new change
        return answer

    def add_first_admin(self, admin: Staff, password: str) -> None:
        """Adds the first admin. This is all that the desk does as the machine's operator."""
        terminal = self._installation.settings.desk.name
        with closing(self._installation.operator_backend(self._now, terminal)) as operator:
            granted(operator.call(SaveStaff(admin, password, first_admin=True)))

    def eye_source(self) -> Backend:
        """Opens a backend that may read enrolled eyes, to check that a new one is nobody else's."""
        if isinstance(self._backend, HttpBackend):
            return self._backend.for_another_thread()
        return self._installation.local_kiosk()

    def close(self) -> None:
        self._backend.close()

    def _claim_token(self, server: HttpBackend) -> None:
        """Marks the token as a desk's. A desk works just the same if that is refused."""
        try:
            if server.offers(ClaimToken):
                server.call(
                    ClaimToken(desk=True), timeout=self._installation.settings.desk.timeout_seconds
                )
        except SessionEndedError:
            return
        except OutageError as outage:
            if outage.fault is None:  # the request that waits behind this one was not sent
                raise OutageError(str(outage)) from None
        self._claimed = True
