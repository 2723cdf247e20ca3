"""Reads a script a line at a time, without ever stopping the kiosk to wait for one."""

import codecs
import os
import re
import select
from collections.abc import Callable, Iterator

from PySide6.QtCore import QSocketNotifier

from circulation.errors import WrongCallError

LONGEST_LINE = 2_000_000
_READ_SIZE = 65_536


def lines_of(descriptor: int, idle_until: Callable[[Callable[[], bool]], None]) -> Iterator[str]:
    """Leaves out blank lines and those that start with #."""
    pending = ""
    for text in _decoded(_chunks(descriptor, idle_until)):
        *lines, pending = re.split(r"\r\n|\r|\n", pending + text)
        for line in *lines, pending:
            if len(line) > LONGEST_LINE:
                raise WrongCallError(f"A step is longer than {LONGEST_LINE:,} characters.")
        yield from (line for line in lines if line.strip() and not line.lstrip().startswith("#"))


def _decoded(chunks: Iterator[bytes]) -> Iterator[str]:
    first = next(chunks, b"")
    if first in (b"\xff", b"\xfe"):  # half of a mark
        first += next(chunks, b"")
    marked_16 = first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    decoder = codecs.getincrementaldecoder("utf-16" if marked_16 else "utf-8-sig")("replace")
    yield decoder.decode(first)
    yield from map(decoder.decode, chunks)
    yield decoder.decode(b"", final=True) + "\n"


def _chunks(descriptor: int, idle_until: Callable[[Callable[[], bool]], None]) -> Iterator[bytes]:
    # It only wakes the event loop, and would keep waking it while a step runs.
    notifier = QSocketNotifier(descriptor, QSocketNotifier.Type.Read)
    while True:
        notifier.setEnabled(True)
        idle_until(lambda: bool(select.select([descriptor], [], [], 0)[0]))
        notifier.setEnabled(False)
        if not (chunk := os.read(descriptor, _READ_SIZE)):
            return
        yield chunk
