"""python -m tests.end_to_end.endurance.crowd FOLDER VISITS SEED

One visitor after another at one kiosk, through the rig, while its devices and its network fail.
The library is one that `furnish` has filled. It prints a line of JSON every so often.
"""

import json
import random
import sys
import time
from collections import Counter
from pathlib import Path

from circulation.text.labels import library_number
from kiosk.borrower.visit.browsing import Tab
from kiosk.installation.clock import Clock
from kiosk.installation.device_kinds import device_kind, device_kinds
from kiosk.installation.logs import keep_log
from kiosk.installation.settings import LANGUAGES
from kiosk.installation.wiring import Installation
from kiosk.rig.bench import Bench, wait_until
from kiosk.ui.application import start_qt
from kiosk.ui.preferences import Aid
from tests.end_to_end.endurance.gauges import holdings, watching_for_faults
from tests.end_to_end.rigs import RigHere

PIN, READINGS = "4821", 20
CARDS = [library_number(f"20001{number:08}") for number in range(100)]
BOOKS = [library_number(f"30001{number:08}") for number in range(1000)]
WORDS = "harbour", "winter", "owls", "été", "tides", "lichen", "海", "نهر"
#: Of the visits, in a thousand.
KINDS = {
    **{"borrow": 270, "return": 580, "account": 30, "find": 15, "hold": 8, "suggest": 4},
    **{"language": 10, "aids": 5, "speech": 10, "receipt": 25, "mail": 10, "wrong PIN": 10},
    **{"walk away": 10, "news": 7, "eye": 3, "camera": 2, "staff": 1},
}
_WAYS_OUT = "close", "finish", "done", "cancel", "back"


class GaveUpError(Exception):
    """What this visitor came for is not to be had just now."""


class Crowd:
    def __init__(self, rig, pictures, seed):
        self.rig, self.tally = rig, Counter()
        self._pictures, self._random = pictures, random.Random(seed)
        self._lent, self._broken = [], set()
        #: Without pictures to hold up, nobody comes to a camera.
        absent = () if (pictures / "eye.png").exists() else ("eye", "camera")
        self.kinds = {kind: share for kind, share in KINDS.items() if kind not in absent}

    def visit(self, kind=None):
        """With a kind, nothing new fails first."""
        if kind is None:
            self._weather()
            [kind] = self._random.choices(list(self.kinds), self.kinds.values())
        self._clear_the_way(summary_may_stay=kind in ("borrow", "return"))
        try:
            getattr(self, f"_{kind.lower().replace(' ', '_')}")()
            self.tally[kind] += 1
        except GaveUpError:
            self.tally["gave up"] += 1

    def rest(self):
        """Everything mended, and all done that the kiosk does between visits."""
        self._clear_the_way()
        for name in sorted(self._broken):
            self._mend(name)
        self.rig("wait 400", "wait 400")
        station = self.rig.bench.station
        station.screens.get_ahead()
        wait_until(lambda: False, 0.3)  # for a camera's thread to end
        self.rig.bench.delete_released()

    def _weather(self):
        chance = self._random.random
        for name in sorted(self._broken):
            if chance() < (0.5 if name == "scanner" else 0.15):
                self._mend(name)
        if chance() < 0.04:
            name = self._random.choice(
                [*(kind.name for kind in device_kinds()), "network", "network"]
            )
            how = "" if name == "network" else self._random.choice(device_kind(name).faults)
            self.rig(f"fail {name} {how}" if how else "network down")
            self._broken.add(name)
            self.tally["device faults" if how else "cuts"] += 1

    def _mend(self, name):
        self.rig("network up" if name == "network" else f"mend {name}")
        self._broken.remove(name)

    def _do(self, *steps):
        for step in steps:
            answer = self.rig.attempt(step)
            self.tally["steps"] += 1
            self.tally["steps offline"] += answer["offline"]
            if "error" in answer:
                raise GaveUpError
        return answer

    def _tap_any(self, start):
        names = sorted(name for name in self.rig.buttons if name.startswith(start))
        return names and self._do(f"tap {self._random.choice(names)}")

    def _clear_the_way(self, summary_may_stay=False):
        bench = self.rig.bench
        for _ in range(12):
            screen = bench.station.machine.view.screen
            if bench.console:
                self.rig("key escape")
            elif screen == "out_of_service" or (
                bench.station.sync_service.offline and not bench.station.sync_service.cut
            ):
                self.rig("wait 11")  # nobody comes for a while, and it tries the server again
                screen = bench.station.machine.view.screen
            is_free = screen == "welcome" or (screen == "summary" and summary_may_stay)
            if is_free and not bench.console:
                bench.delete_released()
                return
            if way := next((way for way in _WAYS_OUT if way in self.rig.buttons), None):
                self.rig(f"tap {way}")
        raise AssertionError(f"There is no way out of {screen}.")

    def _sign_in(self):
        self._do(f"scan {self._random.choice(CARDS)}", f"pin {PIN}", "expect outcome ok")

    def _borrow(self, signed_in=False):
        if not signed_in:
            self._sign_in()
        for book in self._random.sample(BOOKS, self._random.choice([1, 1, 1, 3])):
            if self._do(f"scan {book}")["outcome"] == "ok":
                self._lent.append(book)
                self.tally["loans"] += 1
        self._do("tap finish")

    def _return(self):
        self._do("tap return")
        for _ in range(self._random.choice([1] * 9 + [3])):
            # Some stay out, so that accounts have loans to show.
            book = self._lent[0] if len(self._lent) > len(CARDS) else self._random.choice(BOOKS)
            outcome = self._do(f"scan {book}")["outcome"]
            self.tally["returns"] += outcome == "ok"
            if outcome in ("ok", "not_on_loan") and book in self._lent:
                self._lent.remove(book)
        self._do("tap finish")

    def _account(self):
        self._sign_in()
        self._do("tap account", "expect screen account")
        self._tap_any("renew")
        self._do(f"tap {self._random.choice(list(Tab))}")
        if self._tap_any("cancel_hold:"):
            self._do("tap agree")
        self._tap_any("withdraw:")

    def _find(self):
        self._do("tap find", f"type {self._random.choice(WORDS[:3])[:2]}")
        self._tap_any("title:")
        self._do("expect screen title")

    def _hold(self):
        self._sign_in()
        self._find()
        self._tap_any("hold")

    def _suggest(self):
        self._sign_in()
        self._do("tap account", "tap suggestions", "tap suggest", "type moss", "tap send")

    def _language(self):
        self._do(f"tap language:{self._random.choice(list(LANGUAGES)[1:])}")
        self._borrow()

    def _aids(self):
        aids = self._random.sample(list(Aid), 2)
        self._do("tap access", *(f"tap {aid}" for aid in aids), "tap close")
        self._borrow()

    def _speech(self):
        self._do("key f1", "key right", "expect text Speak titles")
        self._borrow()

    def _receipt(self):
        self._borrow()
        if not self._do("tap print")["printed"]:
            raise GaveUpError

    def _mail(self):
        self._borrow()
        self._do("tap email", "expect outcome ok")

    def _wrong_pin(self):
        self._do(f"scan {self._random.choice(CARDS)}", "pin 1111", f"pin {PIN}")

    def _walk_away(self):
        self._sign_in()
        self._do("wait 45", "expect text still there", "wait 16", "expect screen welcome")

    def _news(self):
        self._do("tap news")

    def _eye(self):
        self._do(f"eye {self._pictures / 'eye.png'}", "expect screen borrow")
        self._borrow(signed_in=True)

    def _camera(self):
        self._do(f"camera {self._pictures / 'book.png'}", "expect screen choose")

    def _staff(self):
        if self._do("key f12")["screen"] == "welcome":
            raise GaveUpError


def main(folder, visits, seed):
    keep_log(folder)
    start_qt(offscreen=True)
    with watching_for_faults() as faults:
        bench = Bench(Installation.load(folder), Clock(), (1024, 768))
        with bench.running():
            crowd = Crowd(RigHere(bench), folder, seed)
            first = [*crowd.kinds]  # so that even a short run has loaded and made everything
            for number in range(1, visits + 1):
                crowd.visit(first.pop() if first else None)
                if number % max(visits // READINGS, len(KINDS) + 3) == 0:
                    crowd.rest()
                    reading = {"visits": number, "cpu": time.process_time(), "held": holdings()}
                    print(json.dumps(reading | {"tally": crowd.tally}), flush=True)  # noqa: T201
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
