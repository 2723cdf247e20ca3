"""Two ways for a test to work the kiosk: a rig in this process, and the real command."""

import json
import os
import select
import subprocess
import tty
from contextlib import contextmanager

from PySide6.QtWidgets import QLabel, QWidget

from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from kiosk.rig.bench import Bench
from kiosk.rig.screen_reading import buttons
from kiosk.rig.steps import Steps
from kiosk.ui.widgets.rows import LineList
from tests import forked
from tests.library import LENDPOINT, environment


class Rig:
    """`rig("scan 1", "tap finish")` plays steps that must all work, and gives the last answer."""

    def __call__(self, *lines):
        for line in lines:
            answer = self.attempt(line)
            assert "error" not in answer, answer
        return answer


class RigHere(Rig):
    def __init__(self, bench):
        self.bench = bench
        self._steps = Steps(bench)

    def attempt(self, line):
        return json.loads(json.dumps(self._steps.answer(line), default=str))

    @property
    def buttons(self):
        return set(buttons(self.bench.front))

    @property
    def holds_in_memory(self):
        """The words of every widget, on hidden pages too."""
        frame = self.bench.frame
        self.bench.delete_released()
        lines = [line for each in frame.findChildren(LineList) for line in each.lines]
        described = [each.accessibleDescription() for each in frame.findChildren(QWidget)]
        return str([label.text() for label in frame.findChildren(QLabel)] + lines + described)


class RigCommand(Rig):
    def __init__(self, process):
        self.process = process

    def attempt(self, line):
        self.process.stdin.write(f"{line}\n".encode())
        return self.answer()

    def answer(self):
        assert select.select([self.process.stdout], [], [], 60)[0], "the rig gave no answer"
        return json.loads(self.process.stdout.readline())


@contextmanager
def rig_here(library, /, **sections):
    settings = Settings(**{"library": {"timezone": library.zone.key}} | sections)
    clock = Clock()
    clock.set(library.now)
    bench = Bench(Installation(library.folder, settings), clock, (1024, 768))
    with bench.running():
        yield RigHere(bench)


@contextmanager
def rig_command(folder, *options, env=None, **settings):
    given = environment(folder, library__timezone="UTC", **settings) | (env or {})
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with forked.start([LENDPOINT, "rig", "-", *options], env=given, **pipes) as process:
        try:
            yield RigCommand(process)
        finally:
            process.kill()


class Cable:
    """A serial scanner's end of a pty, under a name that outlasts an unplug."""

    def __init__(self, path):
        self.path = path
        self.plug()

    def plug(self):
        self._master, slave = os.openpty()
        tty.setraw(slave)
        self.path.symlink_to(os.ttyname(slave))
        os.close(slave)

    def send(self, data):
        os.write(self._master, data)

    def unplug(self):
        if self.path.is_symlink():
            self.path.unlink()
            os.close(self._master)
