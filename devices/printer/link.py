"""Defines a connection to a printer, and sends the commands that it obeys even when busy."""

import time
from typing import Protocol

from devices.printer.status import Status

#: DLE DC4 8, which throws away whatever the printer has not yet printed.
CLEAR_BUFFERS = bytes.fromhex("10 14 08 01 03 14 01 06 02 08")
#: What the printer answers once it has done that.
CLEARED = bytes.fromhex("37 25 00")
# DLE ENQ 2 does the same in a jammed printer, and some models have only this.
_RECOVER = bytes.fromhex("10 05 02")
_XON_XOFF = b"\x11\x13"


class Link(Protocol):
    """A connection to a printer. Writing and reading raise OSError when it is lost."""

    def write(self, data: bytes, seconds: float) -> None:
        """Raises TimeoutError if the printer does not take it all in time."""

    def read(self, seconds: float) -> bytes:
        """Returns what has come, or nothing if nothing comes in time."""

    def close(self) -> None: ...


class GarbledError(OSError):
    """The printer sent something that is not an answer to DLE EOT."""


def ask_status(link: Link, seconds: float) -> Status:
    """Raises TimeoutError for silence, which python-escpos would take for plenty of paper."""
    return Status.from_answers(*(_answer(link, question, seconds) for question in (1, 2, 3, 4)))


def empty_buffers(link: Link, seconds: float) -> None:
    link.write(_RECOVER + CLEAR_BUFFERS, seconds)
    # Nothing more may be sent until it has answered, but a model that lacks it never will.
    deadline, answer = time.monotonic() + min(seconds, 1), b""
    while CLEARED not in answer and (left := deadline - time.monotonic()) > 0:
        answer = answer[-len(CLEARED) :] + link.read(left).translate(None, _XON_XOFF)


def _answer(link: Link, question: int, seconds: float) -> int:
    deadline = time.monotonic() + seconds
    link.write(bytes([0x10, 0x04, question]), seconds)
    answer = b""
    while not answer and (left := deadline - time.monotonic()) > 0:
        answer = link.read(left).translate(None, _XON_XOFF + CLEARED)
    if not answer:
        raise TimeoutError
    if len(answer) > 1 or answer[0] & 0x93 != 0x12:
        raise GarbledError
    return answer[0]
