"""Runs operations for callers, in sessions. HTTP and the local backend are thin fronts on this.

It knows no wire format, and needs nothing from the `server` extra.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime, tzinfo
from functools import partial
from pathlib import Path
from typing import Any

from circulation.bootstrap import make_engine
from circulation.clock import chosen_time, real_time
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.errors import StoreError
from circulation.fleet.sessions import SessionStore, UnknownSessionError
from circulation.operations.declaration import Operation, Result
from circulation.operations.signing_in import SignedIn, SignedOn, SignIn, SignOn, SignOut
from circulation.refusals import Refusal
from circulation.security.passwords import DeferredHashing, hash_secret, verify_secret
from circulation.store.database import Store


@dataclass(frozen=True)
class LibraryConfig:
    """Says where a library's store is, and how operations on it are run."""

    url: str = field(repr=False)
    zone: tzinfo
    pin_required: bool = True
    capabilities: Capabilities = field(default_factory=Capabilities)
    #: A time from this is never doubted. With None or `real_time`, the machine's clock is judged.
    clock: Callable[[], datetime | None] = real_time
    #: A store on PostgreSQL is copied here before an upgrade.
    data_folder: Path | None = None

    def now(self) -> datetime:
        return self.clock() or real_time()


@dataclass(frozen=True)
class Session:
    """A terminal, and whoever is signed in there."""

    caller: Caller
    #: What a registered terminal shows to go on with this session. Empty if nobody is signed in.
    token: str = field(default="", repr=False)
    #: Whether a sign-in leaves the terminal's other sessions open.
    keep_others: bool = False


class LibraryService:
    """Runs one library's operations. Any thread may use it, and every call blocks.

    A front calls `find_session` and then `run` for each request, so that an expiry or a revocation
    holds at once.
    """

    def __init__(
        self,
        store: Store,
        config: LibraryConfig,
        sessions: SessionStore | None = None,
        *,
        defer_hashing: bool = True,
    ) -> None:
        """Takes over `store`. A service with one caller has no need of `defer_hashing`."""
        self.sessions = sessions or SessionStore(store)
        self.config = config
        self._hashing = DeferredHashing()
        self._engine = make_engine(
            store,
            config.zone,
            pin_required=config.pin_required,
            verify=self._hashing.verify if defer_hashing else verify_secret,
            hash=self._hashing.hash if defer_hashing else hash_secret,
            ways=config.capabilities,
        )

    def find_session(
        self,
        operation: type[Operation[Any]],
        token_hash: str,
        session_token: str = "",
        *,
        keep_others: bool = False,
    ) -> Session:
        """Finds the session in which a registered terminal asks for this operation.

        Raises UnknownTokenError or UnknownSessionError. A sign-in needs no session, and a sign-out
        from one that has already ended is no error.
        """
        self._engine.check_continuity()
        token = "" if operation in (SignIn, SignOn) else session_token
        try:
            return Session(self.sessions.caller(token_hash, token), token, keep_others)
        except UnknownSessionError:
            if operation is not SignOut:
                raise
            return Session(self.sessions.caller(token_hash, ""), "", keep_others)

    def run(
        self,
        request: Operation[Result],
        session: Session,
        idempotency_key: str | None = None,
        check_deadline: Callable[[], None] = lambda: None,
    ) -> tuple[Result | Refusal, Session]:
        """Runs a request, and returns its answer and the session to go on in.

        A change with the key of an earlier one is not made, and gets that one's answer.
        `check_deadline` may raise to undo the change. Raises StoreError if the store fails.
        """
        now = chosen_time(self.config.clock)
        attempt = partial(self._engine.run, request, session.caller, now, idempotency_key)
        answer: Result | Refusal = self._hashing.run(attempt, check_deadline)
        return answer, self.session_after(type(request), answer, session)

    def session_after(
        self, operation: type[Operation[Any]], answer: object, session: Session
    ) -> Session:
        """Begins and ends sessions as an answer demands. Even a refused sign-in ends the last.

        A front calls this itself only when it refuses a request without `run`.
        """
        if operation not in (SignIn, SignOn, SignOut):
            return session
        caller, token = _caller_after(answer, session.caller), ""
        if operation is SignOut:
            if session.token:
                self.sessions.end(session.token, self.config.now())
        elif caller.kiosk_id:  # a terminal that opens the store itself keeps its session in memory
            token = self.sessions.begin(caller, self.config.now(), keep_others=session.keep_others)
        return replace(session, caller=caller, token=token)

    def close(self) -> None:
        self._engine.store.close()


class LocalTerminal:
    """Is one terminal of a library whose store this process opens. It has one session at a time.

    It opens the store at the first call, and again after a fault, so it heals by itself.
    """

    def __init__(self, config: LibraryConfig, caller: Caller) -> None:
        """`caller` has the rights of the terminal while nobody is signed in."""
        self._config = config
        self._session = self._signed_out = Session(caller)
        self._service: LibraryService | None = None

    def call(self, request: Operation[Result]) -> Result | Refusal:
        signs_in = isinstance(request, SignIn | SignOn)
        if signs_in and self._session.caller.sign_on_id:
            self.call(SignOut())  # or the sign-on list would show them at this terminal for ever
        session = self._signed_out if signs_in else self._session
        if signs_in or isinstance(request, SignOut):
            self._session = self._signed_out  # first, so that a fault leaves nobody signed in
        try:
            answer, session = self._opened().run(request, session)
        except StoreError:
            self.close()
            raise
        if isinstance(answer, SignedIn | SignedOn):
            self._session = session
        return answer

    def close(self) -> None:
        if self._service:
            self._service.close()
            self._service = None

    def _opened(self) -> LibraryService:
        if self._service is None:
            store = Store.open(self._config.url, self._config.data_folder)
            self._service = LibraryService(store, self._config, defer_hashing=False)
        return self._service


def _caller_after(answer: object, before: Caller) -> Caller:
    """Gives whoever the answer signs in, if anyone. They get none of an operator's rights."""
    nobody = Caller(before.terminal, kiosk_id=before.kiosk_id or None, protocol=before.protocol)
    if isinstance(answer, SignedIn):
        return replace(nobody, member_id=answer.member_id, visit=answer.visit)
    if isinstance(answer, SignedOn):
        return replace(nobody, staff_id=answer.staff_id, sign_on_id=answer.sign_on_id)
    return nobody
