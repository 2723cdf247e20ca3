"""Kiosks as processes, each with its own clock and its own bad network."""

import random
import subprocess
from contextlib import suppress
from datetime import timedelta

from tests import forked
from tests.end_to_end.rigs import RigCommand
from tests.library import LENDPOINT, environment
from tests.proxy import HEARD, UNHEARD
from tests.wrong_clock import MachineClock

DAY = 86_400


class _WatchedRig(RigCommand):
    """Keeps the last answer, because a tap on a button that is not there would end the rig."""

    def answer(self):
        self.last = super().answer()
        return self.last


class KioskMachine:
    """Every other one reboots when it is killed. The rest have their clocks changed instead."""

    def __init__(self, branch, number, seed, tally, timeout):
        self.branch, self.partitioned, self.calm = branch, False, True
        self.clock = MachineClock(branch.folder.with_name(f"Clock {number}"))
        #: Whether the server has made a renewal whose reply did not arrive.
        self.lost_a_renewal = False
        self._reboots, self._tally, self._timeout = number % 2 == 1, tally, timeout
        self._random = random.Random(f"{seed} {number}")
        self._process = None
        branch.folder.mkdir()
        branch.proxy.fault = self._fault
        self._set_clock()

    def start(self):
        if self._reboots:
            self.clock.restart()
        server = {"backend__url": self.branch.proxy.url, "backend__token": self.branch.token}
        env = environment(
            self.branch.folder,
            **server,
            backend__timeout=self._timeout,
            kiosk__timeout_seconds=3600,
            library__timezone="UTC",
            offline__max_age_hours=720,
        )
        self._process = forked.start(
            [LENDPOINT, "rig", "-", "--size", "640x480"],
            env=env | self.clock.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self.rig = _WatchedRig(self._process)

    def shows(self, line):
        return line in self.rig.last["text"].splitlines()

    def leave(self):
        if self.rig.last["screen"] != "welcome" and self.rig("tap finish")["screen"] == "summary":
            self.rig("tap done")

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
        self.clock.set_error(timedelta(seconds=self._random.randint(-2 * DAY, 2 * DAY)))

    def _fault(self, path):
        if self.partitioned:
            return "reset"
        if self.calm or self._random.random() > 0.04:
            return None
        # A hang in the background would only make the test wait out a long timeout.
        slow = ("hang", "trickle") if path.endswith(("checkout", "return", "sign-in")) else ()
        quick = [each for each in UNHEARD + HEARD if each not in ("hang", "trickle")]
        fault = self._random.choice([*slow, *quick, *["lose_reply", "twice"] * 4])
        self.lost_a_renewal |= fault in HEARD and path.endswith("renew")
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
