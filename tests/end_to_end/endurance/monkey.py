"""People who tap, press and scan at random on the real window, and never wait for an answer.

Each has words that are theirs alone: in their name, their books, their suggestion and what they
type. Once the kiosk has taken in the next person's card, or has timed out, none of those words
may be drawn, spoken, printed or mailed. The monkey decides when the backend answers.
"""

import random
import re
from collections import Counter, deque
from dataclasses import dataclass, field
from datetime import timedelta
from itertools import count

from PySide6.QtCore import QCoreApplication, QPoint, Qt
from PySide6.QtTest import QTest

from circulation.operations.accounts import GetAccount
from circulation.operations.announcements import Announcement, SaveAnnouncement
from circulation.operations.cards import SetPin, Unlock
from circulation.operations.lending import Checkout, Return
from circulation.operations.self_service import MailReceipt
from circulation.operations.signing_in import Identify
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.refusals import Refusal
from devices.speech.kind import SPEECH
from kiosk.borrower.visit.flow import BACKEND_TIMEOUT_SECONDS
from kiosk.borrower.visit.machine import MOST_QUEUED
from kiosk.borrower.visit.view import Screen
from kiosk.rig import screen_reading
from kiosk.rig.bench import wait_until
from kiosk.ui.preferences import Preferences
from tests.end_to_end.endurance.gauges import watching_for_faults

#: The owner's letter, and a number. Nothing else that the kiosk says looks like one.
_PRIVATE = re.compile(r"qz([a-c])[0-9]{3}")
_KEYS = "Up", "Down", "Left", "Right", "Return", "Escape", "F1", "F2"
_ODD_LABELS = "?", "9780000000002", "29999999999999", "CAMPUS-0042", "<b>x", "x" * 300
#: To the screens that blind taps seldom reach.
_TRAILS = (
    *("find key:b title: hold", "account holds cancel_hold:", "account settings erase_history"),
    *("account suggestions suggest", "account settings change_pin", "options link_id"),
    *("options enrol agree", "speech speak_titles account", "finish print", "finish email"),
)
_WAYS_OUT = "close", "finish", "done", "cancel", "back"
#: The catalogue shows anyone any title.
_PUBLIC = Screen.FIND, Screen.TITLE
#: Whoever scans a card here is taken for the one who was asked for it.
_ASKING_FOR_A_CARD = Screen.CARD, Screen.EYE
_LONGEST_TIMEOUT = 1000


@dataclass
class Person:
    letter: str
    pin: str
    card: str = ""
    books: list = field(default_factory=list)


class Cast:
    """Three members, and some books that are nobody's secret."""

    def __init__(self, library):
        self.library, self.numbers = library, count()
        self.people = [Person("a", "4821"), Person("b", "1357"), Person("c", "9090")]
        self.titles, self.private_titles = set(), set()
        self.books = [library.copy(f"Book {number}") for number in range(4)]
        self.books.append(library.copy("Atlas", loan_days=0))
        self.spare = library.member("Spare", pin="4821"), library.copy("Spare")
        library.do(SaveAnnouncement(Announcement("Quiz night", "Friday at seven")))
        today = library.now
        for person, days_ago in zip(self.people, (0, 10, 30), strict=True):
            fields = {"email": f"{self.word(person)}@example.org", "message": self.word(person)}
            library.now = today - timedelta(days_ago)
            person.card = library.member(self.word(person), pin=person.pin, **fields)
            person.books = [self._private_book(person) for _ in range(4)]
            library.do(SaveSuggestion(person.card, Suggestion(self.word(person))))
            for book in person.books[:2]:
                library.do(Checkout(person.card, book))
        library.now = today

    def word(self, person):
        return f"qz{person.letter}{next(self.numbers) % 1000:03}"

    def _private_book(self, person):
        self.titles.add(name := self.word(person))
        self.private_titles.add(f"title:{(title := self.library.title(name))}")
        return self.library.copy(title)


class Monkey:
    def __init__(self, rig, cast, seed):
        self.tally, self.screens = Counter(), set()
        #: Its latest moves, for the message of a failure.
        self.moves = deque(maxlen=40)
        self.wrongs = []
        self._rig, self._bench, self._station = rig, rig.bench, rig.bench.station
        self._machine, self._cast = self._station.machine, cast
        self._random = random.Random(seed)
        #: Whose visit the kiosk is on, then those whose cards are still waiting their turn.
        self._line = deque(cast.people[:1])
        self._given_away = set()
        self._held, self._haste, self._waiting = deque(), 0.0, 0
        self._station.screens.get_ahead()
        self._bench.settle()
        self._ask, self._station.ask = self._station.ask, self._held.append
        self._watch()

    def play(self, turns):
        for _ in range(turns):
            self._take_a_turn()
            self._random.choice([*[self._give_way] * 4, self._walk_away, self._leave])()
            assert not self.wrongs, "\n".join([*self.moves, *self.wrongs])
        self._walk_away()
        self._borrow_plainly()
        assert not self.wrongs, "\n".join([*self.moves, *self.wrongs])

    @property
    def _person(self):
        return self._line[-1]

    def _take_a_turn(self):
        self._haste = self._random.choice([0, 0, 0.3, 0.9])
        moves = {
            **{self._tap: 60, self._press: 10, self._scan: 12, self._type: 2, self._sign_in: 3},
            **{self._touch: 3, self._wait: 2, self._break: 2, self._follow_a_trail: 6},
        }
        if self._random.random() < 0.8:
            self._sign_in()
        for move in self._random.choices(
            list(moves), moves.values(), k=self._random.randint(3, 25)
        ):
            move()
        self.tally["turns"] += 1

    def _move(self, what, action):
        self.moves.append(f"{self._person.letter} on {self._machine.view.screen}: {what}")
        self.tally["moves"] += 1
        self.tally["moves ahead of an answer"] += bool(self._held)
        self._waiting = self._waiting + 1 if self._held else 0
        action()
        while self._held and (
            self._random.random() >= self._haste or self._waiting > MOST_QUEUED // 2
        ):
            self._answer()
        QCoreApplication.processEvents()
        self._bench.delete_released()
        if self._machine.idle:
            self._hand_over(len(self._line) - 1)

    def _tap(self):
        if self._machine.view.screen is Screen.PIN and self._random.random() < 0.4:
            return self._give_pin()
        page, shown = self._station.screens.scene.page, screen_reading.buttons(self._bench.front)
        kinds = {}  # or the keyboard's forty keys would crowd out the rest
        for name in sorted(shown.keys() - self._cast.private_titles):
            in_footer = not (page.isAncestorOf(shown[name]) or self._station.screens.scene.overlay)
            kind = "footer" if in_footer else "digit" if name.isdigit() else name.partition(":")[0]
            kinds.setdefault(kind, []).append(name)
        rare = {"footer": 0.25, **dict.fromkeys(("finish", "cancel", "back", "return"), 0.3)}
        [names] = self._random.choices([*kinds.values()], [rare.get(kind, 1) for kind in kinds])
        return self._click(self._random.choice(names), self._random.choice([1] * 9 + [2]))

    def _click(self, name, times=1):
        if control := screen_reading.buttons(self._bench.front).get(name):
            spot = screen_reading.spot(control, name, self._bench.frame)
            for _ in range(times):  # the second lands on whatever has come in its place
                self._click_at(spot, name)
        return control

    def _click_at(self, spot, what):
        window, left = self._bench.frame.windowHandle(), Qt.MouseButton.LeftButton
        self._move(f"tap {what}", lambda: QTest.mouseClick(window, left, pos=spot))

    def _follow_a_trail(self):
        for start in self._random.choice(_TRAILS).split():
            shown = screen_reading.buttons(self._bench.front).keys() - self._cast.private_titles
            if names := sorted(name for name in shown if name.startswith(start)):
                self._click(self._random.choice(names))

    def _touch(self):
        sides = self._bench.frame.size().toTuple()
        self._click_at(spot := QPoint(*map(self._random.randrange, sides)), spot.toTuple())

    def _press(self):
        key = Qt.Key[f"Key_{self._random.choice(_KEYS)}"]
        self._move(key.name, lambda: self._bench.press(key))

    def _scan(self, label=None):
        own, cast = self._person, self._cast
        label = label or self._random.choice([*own.books * 3, *cast.books * 2, *_ODD_LABELS])
        self._move(f"scan {label[:20]}", lambda: self._bench.simulator.scan(label))

    def _type(self):
        for letter in self._cast.word(self._person):
            self._click(f"key:{letter}")

    def _sign_in(self):
        if self._machine.view.screen is not Screen.PIN and len(self._line) == 1:
            self._scan(self._person.card)
        self._settle()  # nobody types a PIN before the pad shows
        self._give_pin()

    def _give_pin(self):
        for name in *self._person.pin, "ok":
            self._click(name)

    def _wait(self):
        self._pass(self._random.choice([1, 13, 45, BACKEND_TIMEOUT_SECONDS + 1]))

    def _pass(self, seconds):
        self._move(
            f"wait {seconds}", lambda: (self._station.clock.advance(seconds), self._machine.tick())
        )

    def _break(self):
        if link := self._station.sync_service:
            self._move(
                "cut" if not link.cut else "mend", lambda: setattr(link, "cut", not link.cut)
            )
            link.wake()
            return
        haste, self._haste = self._haste, 1
        self._scan()
        if self._held and self._random.random() < 0.5:
            self._held.popleft()
            self._move("the backend fails", lambda: self._machine.failed("Broken."))
        else:
            self._pass(BACKEND_TIMEOUT_SECONDS + 1)  # its answer comes after the kiosk has given up
        self._haste = haste
        self._tap()
        self._pass(11)

    def _give_way(self):
        """The next person scans their card over whatever is going on."""
        if self._random.random() < 0.5:
            self._click("finish")
        self._line.append(self._next_person())
        self._scan(self._person.card)
        self.tally["hand-overs by card"] += 1

    def _walk_away(self):
        for _ in range(3):  # an outage, the visit, and its last message
            self._settle()
            self._pass(_LONGEST_TIMEOUT)
        self._must_be_at_rest("waiting")
        if self._machine.view.preferences != Preferences():
            self.wrongs.append("The last visitor's preferences are kept.")

    def _leave(self):
        self._settle()
        if self._machine.view.screen is Screen.OUT_OF_SERVICE:
            self._pass(11)
        for _ in range(12):
            self._settle()
            if self._machine.view.screen is not Screen.WELCOME:
                any(map(self._click, _WAYS_OUT))
        self._must_be_at_rest("tapping the ways out")

    def _must_be_at_rest(self, how):
        self._settle()
        self.tally[f"ends by {how}"] += 1
        if (screen := self._machine.view.screen) is not Screen.WELCOME:
            self.wrongs.append(f"A dead end: {how} leaves it on {screen}.")
        self._judge("kept in a hidden widget", self._rig.holds_in_memory, allowed=())
        backend = self._station._backend
        if not all(
            isinstance(backend.call(GetAccount(p.card)), Refusal) for p in self._cast.people
        ):
            self.wrongs.append("Somebody is still signed in at the backend.")
        self._line = deque([self._next_person()])

    def _borrow_plainly(self):
        card, book = self._cast.spare
        self._cast.library.call(Return(book))
        self._station.ask = self._ask
        self._rig("network up", f"scan {card}", "pin 4821", f"scan {book}", "expect outcome ok")

    def _next_person(self):
        person = self._random.choice([p for p in self._cast.people if p is not self._person])
        for undo in Unlock(person.card), SetPin(person.card, person.pin):
            self._cast.library.do(undo)
        return person

    def _settle(self):
        while self._held:
            self._answer()
        self._hand_over(len(self._line) - 1)

    def _answer(self):
        request = self._held.popleft()
        if isinstance(request, MailReceipt):
            self._judge("mailed", request.subject + request.text)
        if len(self._line) > 1 and request == Identify(self._line[1].card):
            self._give_away()
            self._line.popleft()  # whatever its answer draws is for the new person
        self._answered = False
        self._ask(request)
        assert wait_until(lambda: self._answered, 60), request
        self._wait_for_paper()

    def _hand_over(self, people):
        for _ in range(people):
            self._line.popleft()
        self._wait_for_paper()
        if people or len(self._line) == 1:
            self._look()

    def _give_away(self):
        view = self._machine.view
        if view.screen in _ASKING_FOR_A_CARD:
            carried = str((view.waiting, view.search and view.search.text))
            self._given_away |= {found[0] for found in _PRIVATE.finditer(carried)}

    def _watch(self):
        station, machine = self._station, self._machine
        draw, answered, failed, say = (
            station.draw,
            machine.answered,
            machine.failed,
            station.devices.of(SPEECH).driver.say,
        )

        def after(first, then):
            return lambda *arguments: (first(*arguments), then(*arguments))

        def note_the_answer(_):
            self._answered = True

        station.draw = after(draw, lambda _: self._look())
        machine.answered = after(answered, note_the_answer)
        machine.failed = after(failed, note_the_answer)
        station.devices.of(SPEECH).driver.say = after(
            say, lambda text, _: self._judge("spoken", text)
        )
        station.printing.print = after(station.printing.print, self._note_the_paper)
        self._printed_for, self._last_printed = set(), None

    def _note_the_paper(self, *_):
        self._printed_for.add(self._line[0].letter)

    def _wait_for_paper(self):
        press = self._station.printing
        assert wait_until(lambda: not press.busy, 60)
        for printout in reversed(press.printer.printed):
            if printout is self._last_printed:
                break
            self.tally["printouts"] += 1
            self._judge("printed", printout.text, allowed=self._printed_for)
        self._printed_for = set()
        self._last_printed = next(reversed(press.printer.printed), None)

    def _look(self):
        screens, speech = self._station.screens, self._station.devices.of(SPEECH).driver
        self.screens.add(screens.view.screen)
        self._judge("shown", "\n".join(screen_reading.all_text(screens)))
        if speech.speaking:
            self._judge("still being spoken", speech.said[-1].text)

    def _judge(self, how, text, allowed=None):
        allowed = self._line[0].letter if allowed is None else allowed
        public = self._cast.titles if self._machine.view.screen in _PUBLIC else ()
        for found in _PRIVATE.finditer(text.lower()):
            if found[1] in allowed:
                self.tally[f"own words {how}"] += 1
            elif found[0] not in self._given_away and found[0] not in public:
                screen = self._machine.view.screen
                self.wrongs.append(f"{found[0]} was {how} on {screen}, after: {self.moves[-1]}")


def let_loose(library, start_rig, seed, turns):
    """On an empty library. Gives the monkey, if it found nothing wrong."""
    cast = Cast(library)
    with watching_for_faults() as faults, start_rig() as rig:
        monkey = Monkey(rig, cast, seed)
        try:
            monkey.play(turns)
        finally:
            assert not faults, "\n".join([*monkey.moves, *faults])
    return monkey
