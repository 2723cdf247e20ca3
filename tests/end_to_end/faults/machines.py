"""Kiosks as processes, each with its own clock and its own bad network."""

import random
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from tests import forked
from tests.end_to_end.rigs import RigCommand
from tests.library import environment
from tests.proxy import HEARD, UNHEARD

LAUNCH = [sys.executable, "-m", "tests.end_to_end.faults.launch"]
ROOT = Path(__file__).parents[3]
DAY = 86_400


class KioskMachine:
    """Every other one reboots when it is killed. The rest have their clocks changed instead."""

    def __init__(self, branch, number, seed, tally):
        self.branch, self.partitioned, self.calm = branch, False, True
        self._reboots, self._boots, self._tally = number % 2 == 1, 0, tally
        self._random = random.Random(f"{seed} {number}")
        self._process = None
        branch.folder.mkdir()
        branch.proxy.fault = self._fault
        self._set_clock()

    def start(self):
        self._boots += self._reboots
        server = {"backend__url": self.branch.proxy.url, "backend__token": self.branch.token}
        env = environment(
            self.branch.folder, **server, backend__timeout=1, kiosk__timeout_seconds=3600
        )
        self._process = forked.start(
            [*LAUNCH, "rig", "-", "--size", "640x480"],
            env=env | {"TEST_BOOT": f"boot {self._boots}"},
            cwd=ROOT,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self.rig = RigCommand(self._process)

    def send(self, step):
        """And does not wait for the answer."""
        self._process.stdin.write(f"{step}\n".encode())

    def kill(self):
        if self._process:
            with self._process, suppress(OSError):
                self._process.kill()

    def restart(self):
        self.kill()
        if not self._reboots:
            self._set_clock()
        self.start()

    def repeat_an_old_request(self):
        """As a confused proxy might, long after. Only its id can tell the server that it is old."""
        if old := _repeatable(self.branch.proxy.passed[-60:]):
            self._repeat(self._random.choice(old))

    def repeat_every_return(self):
        """A repeat can do harm only if the book is out again, which a recent one seldom is."""
        for request in _repeatable(self.branch.proxy.passed):
            if request[0].endswith("return"):
                self._repeat(request)

    def _repeat(self, request):
        path, headers, body, *_ = request
        bare = {k: v for k, v in headers.items() if not k.lower().startswith("lendpoint-")}
        self._tally["late duplicates"] += self.branch.proxy.forward(path, bare, body) is not None

    def _set_clock(self):
        (self.branch.folder / "clock-error").write_text(str(self._random.uniform(-2, 2) * DAY))

    def _fault(self, path):
        if self.partitioned:
            return "reset"
        if self.calm or self._random.random() > 0.04:
            return None
        # A hang in the background would only make the test wait out a long timeout.
        slow = ("hang", "trickle") if path.endswith(("checkout", "return", "sign-in")) else ()
        quick = [each for each in UNHEARD + HEARD if each not in ("hang", "trickle")]
        fault = self._random.choice([*slow, *quick, *["lose_reply", "twice"] * 4])
        self._tally[
            "lost replies"
            if fault in HEARD
            else "duplicates"
            if fault == "twice"
            else "other faults"
        ] += 1
        return fault


def _repeatable(passed):
    return [
        each for each in passed if each[0].endswith(("return", "record-events")) and each[3] == 200
    ]
