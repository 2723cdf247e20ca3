"""Decides what a mail server's refusal of a recipient or a message means for the outbox.

The enhanced status code (RFC 3463) decides where there is one. Exim and others often send none,
or use one code for several causes, so some well-known phrases count too. When in doubt, a refusal
is not final.
"""

import re
from typing import Literal

from circulation.operations.notices import Outcome

#: The step that was refused. A refusal at any earlier step is never about the member.
Stage = Literal["address", "message"]

_STATUS = re.compile(r"(?<![\d.])[45]\.(\d{1,3}\.\d{1,3})(?!\.?\d)")
_ADDRESS = re.compile(r"<[^<>]*>|[^\s@]*@\S*")

# Status codes are given here without their first digit.
_NO_SUCH_ADDRESS = {"1.1", "1.2", "1.3", "1.6", "1.10", "2.1", "6.7"}
_MAILBOX_FULL = "2.2"
# The sender's address, Microsoft's daily limit and its right to send, Gmail's quota, a full server.
_THE_LIBRARYS = {"1.7", "1.8", "1.90", "2.251", "2.252", "2.253", "4.5", "3.1", "3.2"}
_CLOSING_OR_LOGIN = {421, 530, 534, 535, 538}

_SENDER_WORDS = re.compile(
    r"sender (address|verif|rejected|denied|domain)|verification failed for|storedrv\.submission"
)
_LIBRARY_WORDS = re.compile(
    r"\brelay|rcpthosts|authenticat|(sending|daily|hourly) (limit|quota)|too many (messages|mails)"
)
_UNKNOWN_WORDS = re.compile(
    r"(no such|unknown|invalid) (local )?(user|recipient|mailbox|address)|unroute?able address"
    r"|(user|recipient|mailbox|account|address) (is )?(unknown|not found|does not exist|disabled)"
    r"|no mailbox here|mailbox unavailable"
)
_FULL_WORDS = re.compile(r"mailbox (is )?full|over ?quota|quota exceeded")
_RATE_WORDS = re.compile(r"\brate\b")


def outcome_of(stage: Stage, code: int, reply: bytes | str) -> Outcome:
    words = _words(reply)
    status = found[1] if (found := _STATUS.search(words)) else ""
    if code in _CLOSING_OR_LOGIN or status in _THE_LIBRARYS or _SENDER_WORDS.search(words):
        return Outcome.SERVER_DOWN
    if status == _MAILBOX_FULL:
        return Outcome.PUT_OFF
    if status in _NO_SUCH_ADDRESS:
        final = code >= 500 and not _RATE_WORDS.search(words)
        return Outcome.UNDELIVERABLE if final else Outcome.PUT_OFF
    if _LIBRARY_WORDS.search(words):
        return Outcome.SERVER_DOWN
    if stage == "address" and not status.startswith("7."):
        if code < 500 or _FULL_WORDS.search(words):
            return Outcome.PUT_OFF
        if _UNKNOWN_WORDS.search(words):
            return Outcome.UNDELIVERABLE
    return Outcome.BLOCKED


def codes_of(code: int, reply: bytes | str) -> str:
    """Returns the part of a reply that is safe to repeat, such as "550 5.1.1"."""
    status = _STATUS.search(_words(reply))
    return f"{code} {status[0]}" if status else str(code)


def _words(reply: bytes | str) -> str:
    """Leaves out the addresses, so that relay@example.org is not taken for a reason."""
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return _ADDRESS.sub(" ", text[:1000]).lower()
