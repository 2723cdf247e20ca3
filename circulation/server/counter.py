"""Puts one request to the library. All of this blocks, and runs on a worker thread."""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime, tzinfo
from functools import partial
from typing import Any, NoReturn

from circulation import versions
from circulation.bootstrap import find_handler, make_engine
from circulation.clock import chosen_time
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.operations.declaration import Access, Effect, Operation
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.replica import GetTerms
from circulation.operations.signing_in import Identify, SignIn, SignOn, SignOut
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.security.keys import is_signed
from circulation.server.hashing import Hashing
from circulation.server.protocol import SESSION, Fault, FaultError, path_of, signed_part, status_of
from circulation.server.replies import Reply
from circulation.server.sessions import Sessions
from circulation.server.settings import ServerSettings
from circulation.store.database import Store

#: What a borrower stands waiting for, and how a kiosk learns that the server is there.
SCANS = Identify, Checkout, Renew, Return, SignOut, GetTerms


@dataclass
class Call:
    operation: type[Operation[Any]]
    #: These two are hashes.
    token: str
    session: str
    request_id: str | None
    deadline: float
    #: Whether its body may pass `SMALL_BODY`.
    large: bool
    protocol: int
    #: These two are as their headers had them, or empty.
    signature: str
    deadline_text: str
    body: bytes = field(default=b"", repr=False)
    #: Once it is known.
    kiosk_id: int | None = None

    def signer(self) -> str:
        """Gives the public key that has truly signed this call, or nothing."""
        public, _, signature = self.signature.partition(" ")
        if not public:
            return ""
        head = self.token, path_of(self.operation), self.request_id or "", self.deadline_text
        return public if is_signed(public, signature, signed_part(*head, self.body)) else ""

    def must_be_in_time(self) -> None:
        if time.time() > self.deadline:
            raise FaultError(Fault.DEADLINE_PASSED)


class Counter:
    def __init__(
        self,
        store: Store,
        settings: ServerSettings,
        zone: tzinfo,
        clock: Callable[[], datetime],
        *,
        pin_required: bool,
        ways: Capabilities | None = None,
    ) -> None:
        self.sessions = Sessions(store, settings)
        self._hashing = Hashing()
        self._engine = make_engine(
            store,
            zone,
            pin_required=pin_required,
            verify=self._hashing.verify,
            hash=self._hashing.hash,
            ways=ways,
        )
        self._clock = clock

    def warm_up(self) -> None:
        """Or the first scans would wait for imports, and might be given up on."""
        for operation in *SCANS, SignIn:
            find_handler(operation)
            wire(operation).dump_answer(Refusal(Code.INVALID))
            _ = wire(operation).granted

    def probe(self) -> None:
        """Raises StoreError unless a change can be made durable."""
        self._engine.run(Probe(), Caller("Server"), chosen_time(self._clock))

    def _caller(self, call: Call) -> Caller:
        self._engine.check_continuity()
        session = "" if call.operation in (SignIn, SignOn) else call.session
        try:
            caller = self.sessions.caller(call.token, session)
        except FaultError as error:
            if error.fault is not Fault.SESSION_ENDED or call.operation is not SignOut:
                raise
            call.session = ""  # what was asked for is so already
            caller = self.sessions.caller(call.token, "")
        call.kiosk_id = caller.kiosk_id
        return replace(caller, protocol=call.protocol, public_key=call.signer())

    def answer(self, call: Call) -> Reply:
        caller = self._caller(call)
        if call.operation.effect is Effect.CHANGES and not call.request_id:
            raise FaultError(Fault.ID_NEEDED)
        call.must_be_in_time()
        kind: type = call.operation
        if call.operation.access in (Access.LIBRARIAN, Access.ADMIN) and not caller.staff_id:
            answer = Refusal(Code.NOT_ALLOWED)  # before its body, which may be large, is parsed
        else:
            answer = wire(kind).checked(_parsed(call.body))
        if not isinstance(answer, Refusal):
            answer = self._run(answer, caller, call)
        reply = Reply(200, versions.dump_answer(kind, answer, call.protocol))
        if isinstance(answer, Refusal):
            sent = Code(versions.older_value(Code, answer.code, call.protocol))
            reply.status, reply.code = status_of(sent), answer.code
        if kind in (SignIn, SignOn):
            if token := self.sessions.replace(caller, answer, self._clock()):
                reply.headers = ((SESSION.lower().encode(), token.encode()),)
        elif kind is SignOut and call.session:
            self.sessions.end(call.session, self._clock())
        return reply

    def _run(self, request: Operation[Any], caller: Caller, call: Call) -> Any:
        now = chosen_time(self._clock)
        attempt = partial(self._engine.run, request, caller, now, call.request_id)
        return self._hashing.run(attempt, call.must_be_in_time)


def _parsed(body: bytes) -> dict[str, Any]:
    try:
        values = json.loads(body.decode(), parse_constant=_no_number) if body else {}
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise FaultError(Fault.MALFORMED)
    return values


def _no_number(name: str) -> NoReturn:
    raise ValueError(name)
