"""The ways of logging in. Each ends with a 99."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from backend_client.sip2.protocol.codec import Message
from backend_client.sip2.protocol.conversation import STATUS, Conversation, PromptedError
from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import AwayError, LoginError, SilenceError
from backend_client.sip2.protocol.line import LOGIN_PROMPT

# Long enough for a prompt on a local network. A later one is still noticed, in place of the 94.
_PROMPT_SECONDS = 0.1
_VERDICT_SECONDS = 2
_PASSWORD_PROMPT = re.compile(rb"(?i)password ?: *\Z")
_VERDICT = re.compile(rb"(?i)[a-z][^\r\n]*[\r\n]|login ?: *\Z")
_REFUSED = re.compile(rb"(?i)invalid|incorrect|fail|denied|login ?: *\Z")
_STATUS_FIRST = "99 first"


@dataclass
class Login:
    """Remembers the way that worked, so that no other is tried during an outage."""

    endpoint: Endpoint
    encoding: Callable[[], str]
    way: str = ""

    def perform(self, dial: Callable[[], Conversation], deadline: float) -> Conversation:
        options = self.endpoint.options
        usual = "93" if self.endpoint.backend.user else "none"
        known = self.way or (options.login if options.login != "auto" else "")
        way, first_failure = known or usual, None
        while True:
            talk = dial()
            try:
                if not known and way == "93" and self._prompts_soon(talk, deadline):
                    way = "prompts+93"
                    self._answer_prompts(talk, deadline)
                elif way.startswith("prompts"):
                    talk.line.read_through(LOGIN_PROMPT, deadline)
                    self._answer_prompts(talk, deadline)
                self._open(talk, way, deadline)
            except (AwayError, LoginError) as error:
                talk.line.close()
                first_failure = first_failure or error
                if known or not (way := _next_way(way, error)):
                    # What went wrong with the likeliest way says most, unless a prompt explains it.
                    prompted = isinstance(first_failure, PromptedError)
                    raise (
                        error if prompted or isinstance(error, LoginError) else first_failure
                    ) from None
            else:
                self.way = way
                return talk

    def _open(self, talk: Conversation, way: str, deadline: float) -> None:
        if way == _STATUS_FIRST:
            talk.exchange(STATUS, deadline)
            if talk.service and not talk.service.supports("93"):
                return
        if way not in ("none", "prompts"):
            backend, location = self.endpoint.backend, self.endpoint.options.location
            fields = [("CN", backend.user), ("CO", backend.password.get_secret_value())]
            request = Message("93", "00", (*fields, *[("CP", location)] * bool(location)))
            try:
                if not talk.exchange(request, deadline).ok:
                    raise self._refused()
            except AwayError as error:
                error.stage = "tls" if error.stage == "tls" else "login"
                raise
        talk.exchange(STATUS, deadline)

    def _prompts_soon(self, talk: Conversation, deadline: float) -> bool:
        with suppress(SilenceError):
            talk.line.read_through(LOGIN_PROMPT, min(deadline, time.monotonic() + _PROMPT_SECONDS))
            return True
        return False

    def _answer_prompts(self, talk: Conversation, deadline: float) -> None:
        """With CRLF: one server reads up to the CR, and another up to the LF."""
        line, backend = talk.line, self.endpoint.backend
        line.send(f"{backend.user}\r\n".encode(self.encoding()), deadline)
        line.read_through(_PASSWORD_PROMPT, deadline)
        line.send(f"{backend.password.get_secret_value()}\r\n".encode(self.encoding()), deadline)
        with suppress(SilenceError):  # not every server says that it went well
            soon = min(_VERDICT_SECONDS, (deadline - time.monotonic()) / 2)
            if _REFUSED.search(line.read_through(_VERDICT, time.monotonic() + soon)):
                raise self._refused()
        line.is_clear()  # drops the rest of its greeting

    def _refused(self) -> LoginError:
        did = "refused the login in backend.user and backend.password"
        return LoginError(self.endpoint.that(did), "login")


def _next_way(way: str, error: AwayError | LoginError) -> str:
    """A refused password is never tried again."""
    if isinstance(error, LoginError | SilenceError) or error.stage != "login":
        return ""
    if way == "93":
        return "prompts+93" if isinstance(error, PromptedError) else _STATUS_FIRST
    if way == _STATUS_FIRST and isinstance(error, PromptedError):  # a banner came before it
        return "prompts+93"
    return "prompts" if way == "prompts+93" else ""
