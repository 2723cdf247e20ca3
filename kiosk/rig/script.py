"""Reads a script a line at a time, and plays it on one kiosk, once or many times."""

import codecs
import os
import re
import select
import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSocketNotifier

from circulation.errors import WrongCallError
from kiosk.installation.instance import sole_use
from kiosk.installation.logs import keep_log
from kiosk.installation.wiring import Installation
from kiosk.launcher.running import survive_bugs
from kiosk.rig.bench import Bench, StepError
from kiosk.rig.steps import Steps, parse_size
from kiosk.ui.application import start_qt

LONGEST_REPEATED = 10_000_000

LONGEST_LINE = 2_000_000
_READ_SIZE = 65_536


@dataclass(frozen=True)
class RigOptions:
    """The options of `lendpoint rig`."""

    #: A file, or - for standard input.
    script: str
    show: bool
    size: str
    at: str | None
    rounds: int


class PlayedStep(NamedTuple):
    """One step's place in the run, its answer and its time."""

    round: int
    number: int
    answer: dict[str, object]
    seconds: float


def play(installation: Installation, options: RigOptions) -> Generator[PlayedStep, None, None]:
    """Yields each step as it is played. Closing the generator stops the kiosk."""
    clock, script = installation.running_clock(options.at), options.script
    try:
        sides = parse_size(options.size)
        source = sys.stdin.buffer if script == "-" else Path(script).open("rb")  # noqa: SIM115
    except StepError as error:
        raise WrongCallError(f"--size: {error}") from None
    except OSError as error:
        raise WrongCallError(f"Cannot read {script}: {error.strerror}.") from None
    installation.must_have_library()
    with source, sole_use(installation.folder, "A rig"):
        keep_log(installation.folder)
        start_qt(offscreen=not options.show)
        bench = Bench(installation, clock, sides)
        survive_bugs(bench.station)
        with bench.running():
            steps = Steps(bench)
            lines = lines_of(source.fileno(), bench.idle_until)
            for turn, number, line in _in_rounds(lines, options.rounds):
                began = time.perf_counter()
                answer = steps.answer(line)
                yield PlayedStep(turn, number, answer, time.perf_counter() - began)
                bench.delete_released()


def _in_rounds(lines: Iterable[str], rounds: int) -> Iterator[tuple[int, int, str]]:
    """Repeats the lines. The first round is played as it is read, for standard input's sake."""
    kept, size = [], 0
    for number, line in enumerate(lines, 1):
        if rounds > 1:
            if (size := size + len(line)) > LONGEST_REPEATED:
                raise WrongCallError(
                    f"A script that is repeated may have {LONGEST_REPEATED:,} characters."
                )
            kept.append((number, line))
        yield 1, number, line
    for turn in range(2, rounds + 1):
        yield from ((turn, *step) for step in kept)


def lines_of(descriptor: int, idle_until: Callable[[Callable[[], bool]], None]) -> Iterator[str]:
    """Yields a script's steps, and keeps the kiosk running while it waits for one."""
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
