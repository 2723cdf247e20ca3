"""Provides what the Lend and Return pages share: a queue of scans, and a verdict on each."""

from collections import deque
from collections.abc import Callable

from devices.sound import Cue
from kiosk.desk.calls import Answer, Job
from kiosk.desk.context import Desk
from kiosk.desk.widgets.banner import VerdictBanner
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.style import Tint

_CUES = {Tint.GOOD: Cue.OK, Tint.BAD: Cue.REFUSED}


class ScanPage(DeskPage):
    """Handles scans one at a time, in order, and shows and sounds the outcome of each."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.verdict = VerdictBanner()
        self._waiting: deque[Callable[[], None]] = deque()
        self._job_running = False

    def in_turn(self, step: Callable[[], None]) -> None:
        """Queues a step. A book scanned straight after a card must wait to know whose it is."""
        self._waiting.append(step)
        self._run_waiting()

    def carry_out(
        self, job: Job[Answer], done: Callable[[Answer], None], failed: Callable[[Exception], None]
    ) -> None:
        """Runs a job, and holds the queue until it is answered."""

        def answered(answer: Answer) -> None:
            self._job_running = False
            done(answer)
            self._run_waiting()

        def refused(error: Exception) -> None:
            self._job_running = False
            failed(error)
            self._run_waiting()

        self._job_running = True
        self.desk.calls.run(self, job, answered, refused)

    def announce(self, tone: Tint, heading: str, about: str = "", next_step: str = "") -> None:
        self.verdict.say(tone, heading, about, next_step)
        self.desk.sound.play(_CUES.get(tone, Cue.NOTICE))
        if tone is not Tint.GOOD and not self.isVisible():
            self.desk.tell(" ".join(filter(None, (f"{heading}:", about, next_step))), tone)

    def _run_waiting(self) -> None:
        while self._waiting and not self._job_running:
            self._waiting.popleft()()
