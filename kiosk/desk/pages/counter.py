"""What lending and returning share: scans are dealt with one by one, and each gets a verdict."""

from collections import deque
from collections.abc import Callable

from devices.sound import Cue
from kiosk.desk.calls import Answer, Job
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.banner import Verdict
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.page import Page

_CUES = {Tone.GOOD: Cue.OK, Tone.BAD: Cue.REFUSED}


class Counter(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.verdict = Verdict()
        self._waiting: deque[Callable[[], None]] = deque()
        self._in_hand = False

    def in_turn(self, step: Callable[[], None]) -> None:
        """A book that is scanned straight after a card must wait to know whose it is."""
        self._waiting.append(step)
        self._go_on()

    def carry_out(
        self, job: Job[Answer], done: Callable[[Answer], None], failed: Callable[[Exception], None]
    ) -> None:
        def answered(answer: Answer) -> None:
            self._in_hand = False
            done(answer)
            self._go_on()

        def refused(error: Exception) -> None:
            self._in_hand = False
            failed(error)
            self._go_on()

        self._in_hand = True
        self.desk.calls.run(self, job, answered, refused)

    def pronounce(self, tone: Tone, heading: str, about: str = "", next_step: str = "") -> None:
        self.verdict.say(tone, heading, about, next_step)
        self.desk.sound.play(_CUES.get(tone, Cue.NOTICE))
        if tone is not Tone.GOOD and not self.isVisible():
            self.desk.tell(" ".join(filter(None, (f"{heading}:", about, next_step))), tone)

    def _go_on(self) -> None:
        while self._waiting and not self._in_hand:
            self._waiting.popleft()()
