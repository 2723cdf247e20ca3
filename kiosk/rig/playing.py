"""Plays a script on one kiosk, once or many times."""

import sys
import time
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from circulation.errors import WrongCallError
from kiosk.installation.instance import sole_use
from kiosk.installation.logs import keep_log
from kiosk.installation.wiring import Installation
from kiosk.launcher.running import survive_bugs
from kiosk.rig.bench import Bench
from kiosk.rig.script import lines_of
from kiosk.rig.steps import StepError, Steps, parse_size
from kiosk.ui.application import start_qt

LONGEST_REPEATED = 10_000_000


@dataclass(frozen=True)
class RigOptions:
    #: A file, or - for standard input.
    script: str
    show: bool
    size: str
    at: str | None
    rounds: int


class PlayedStep(NamedTuple):
    round: int
    number: int
    answer: dict[str, object]
    seconds: float


def play(here: Installation, options: RigOptions) -> Generator[PlayedStep, None, None]:
    """The kiosk is stopped when this is closed."""
    clock, script = here.running_clock(options.at), options.script
    try:
        sides = parse_size(options.size)
        source = sys.stdin.buffer if script == "-" else Path(script).open("rb")  # noqa: SIM115
    except StepError as error:
        raise WrongCallError(f"--size: {error}") from None
    except OSError as error:
        raise WrongCallError(f"Cannot read {script}: {error.strerror}.") from None
    here.must_have_library()
    with source, sole_use(here.folder, "A rig"):
        keep_log(here.folder)
        start_qt(offscreen=not options.show)
        bench = Bench(here, clock, sides)
        survive_bugs(bench.station)
        with bench.running():
            steps = Steps(bench)
            lines = lines_of(source.fileno(), bench.idle_until)
            for turn, number, line in _in_rounds(lines, options.rounds):
                began = time.perf_counter()
                answer = steps.answer(line)
                yield PlayedStep(turn, number, answer, time.perf_counter() - began)
                bench.sweep()


def _in_rounds(lines: Iterable[str], rounds: int) -> Iterator[tuple[int, int, str]]:
    """The first is played as it is read, so that standard input is answered line by line."""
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
