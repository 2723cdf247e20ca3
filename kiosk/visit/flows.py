"""What each scan and tap does.

A flow is a generator: it yields a request, is sent the backend's answer, and returns its outcome.
So it reads in order, although nothing here ever waits.
"""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from circulation.documents import is_licence
from circulation.labels import LONGEST_LABEL, looks_like_card, normalise
from circulation.operations.declaration import Operation
from circulation.operations.lending import Checkout, Lent, LoanClosed, Return
from circulation.operations.library import Probe
from circulation.operations.signing_in import Identified, Identify, SignedIn, SignIn, SignOut
from circulation.passwords import LONGEST_PIN
from circulation.refusals import Code, Refusal
from devices.sound import Cue
from kiosk.visit.view import Action, Hint, Result, Screen, Task
from kiosk.visit.visit import Visit

_T = TypeVar("_T")
Flow = Generator[Operation[Any], Any, _T]
_UNKNOWN = Code.UNKNOWN_CARD, Code.UNKNOWN_ITEM


@dataclass(frozen=True)
class Outcome:
    #: "ok", a refusal's code, or None where nothing was asked of the library.
    code: str | None = None
    due: date | None = None
    cue: Cue | None = None


TAPPED = Outcome(cue=Cue.TAP)


class Flows:
    def __init__(self, *, pin_required: bool) -> None:
        self._pin_required = pin_required
        self.visit = Visit()

    def scan(self, labels: Sequence[str]) -> Flow[Outcome]:
        """`labels` are the ways to read one scan, the likeliest first."""
        if self.visit.screen is Screen.OUT_OF_SERVICE:
            return Outcome(cue=Cue.REFUSED)
        if self.visit.screen is Screen.SUMMARY:
            self.visit = Visit()
        if self.visit.screen in (Screen.BORROW, Screen.RETURN):
            return (yield from self._book(labels))
        return (yield from self._card_or_book(labels))

    def tap(self, name: str) -> Flow[Outcome]:
        """A tap that waited its turn may find its screen gone. It then does nothing."""
        visit = self.visit
        match visit.screen, name:
            case Screen.OUT_OF_SERVICE, _:
                return Outcome()
            case Screen.PIN, Action.OK if visit.pin:
                return (yield from self._sign_in())
            case Screen.PIN, Action.ERASE:
                visit.pin = visit.pin[:-1]
            case Screen.PIN, digit if digit.isdigit():
                visit.pin, visit.latest = (visit.pin + digit)[:LONGEST_PIN], None
            case Screen.BORROW | Screen.RETURN, Action.FINISH:
                yield from self.end(Visit(Screen.SUMMARY, results=visit.results))
            case (_, Action.FINISH | Action.CANCEL) | (Screen.SUMMARY, Action.DONE):
                yield from self.end()
            case Screen.BORROW | Screen.RETURN, Action.BORROW | Action.RETURN if visit.member:
                visit.show(Screen(name))
                self._warn_if_barred()
            case Screen.CHOOSE, Action.BORROW:
                visit.show(Screen.CARD)
            case Screen.CHOOSE, Action.RETURN:
                visit.show(Screen.RETURN)
                return (yield from self._serve_waiting())
            case Screen.WELCOME | Screen.SUMMARY | Screen.RETURN, Action.BORROW:
                self.visit = Visit(Screen.CARD)
            case Screen.WELCOME | Screen.SUMMARY, Action.RETURN:
                self.visit = Visit(Screen.RETURN)
        return TAPPED

    def end(self, then: Visit | None = None) -> Flow[Outcome]:
        signed_in, self.visit = self.visit.member, then or Visit()
        if signed_in:
            yield SignOut()
        return Outcome()

    def probe(self) -> Flow[Outcome]:
        """Back in service only once a change has been made durable."""
        yield SignOut()  # an outage may have cut a visit short
        yield Probe()
        if self.visit.screen is Screen.OUT_OF_SERVICE:
            self.visit = Visit()
        return Outcome()

    def _card_or_book(self, labels: Sequence[str]) -> Flow[Outcome]:
        """Before sign-in. A number that is both is taken for the card (I5)."""
        known = yield from _first_known(labels, Identify)
        if isinstance(known, Identified) and known.card:
            return (yield from self._begin(known))
        visit = self.visit
        if isinstance(known, Refusal):
            if visit.screen is Screen.PIN and known.code is not Code.ISBN_NOT_ITEM:
                self.visit = Visit()  # it may be the next person's card
            return self.refuse(known)
        if visit.screen is Screen.PIN:
            visit.latest = Hint.PIN_FIRST
            return Outcome(Code.NOT_ALLOWED, cue=Cue.REFUSED)
        assert known.item
        visit.keep_waiting(known.item)
        if visit.screen is Screen.WELCOME:
            visit.show(Screen.CHOOSE)
        return Outcome(cue=Cue.NOTICE)

    def _begin(self, known: Identified) -> Flow[Outcome]:
        before, needs_pin = self.visit, self._pin_required or known.by_id
        screen = Screen.PIN if needs_pin else Screen.CARD
        visit = Visit(screen, card=known.card or "", by_id=known.by_id)
        if before.screen is Screen.CARD or before.card == visit.card:
            visit.waiting = before.waiting
        # Nobody chose to borrow the books on the choose screen: they may be a stranger's.
        visit.dropped_a_book = before.screen is Screen.CHOOSE
        if needs_pin or before.member:
            yield from self.end(visit)
        if needs_pin:
            return Outcome("ok", cue=Cue.NOTICE)
        return (yield from self._sign_in(visit))

    def _sign_in(self, visit: Visit | None = None) -> Flow[Outcome]:
        visit = visit or self.visit
        answer: SignedIn | Refusal = yield SignIn(visit.card, visit.pin or None)
        visit.pin = ""
        if isinstance(answer, Refusal):
            if answer.code is Code.WRONG_PIN and visit.screen is not Screen.PIN:
                self.visit = visit  # the server asks for a PIN, whatever this kiosk's setting
                visit.show(Screen.PIN)
                return Outcome("ok", cue=Cue.NOTICE)
            if answer.code not in (Code.WRONG_PIN, Code.LOCKED_OUT):
                self.visit = Visit()
            return self.refuse(answer)
        return (yield from self.admit(visit, answer))

    def admit(self, visit: Visit, answer: SignedIn) -> Flow[Outcome]:
        self.visit = visit
        visit.member, visit.loans, visit.barred = answer, answer.loans, answer.barred
        visit.show(Screen.BORROW)
        if visit.waiting:
            return (yield from self._serve_waiting())
        if visit.dropped_a_book:
            visit.latest = Hint.SCAN_BOOK_AGAIN
        self._warn_if_barred()
        return Outcome("ok", cue=Cue.REFUSED if answer.barred else Cue.NOTICE)

    def _warn_if_barred(self) -> None:
        visit = self.visit
        if visit.screen is Screen.BORROW and visit.barred:
            visit.latest = Result(Task.SIGN_IN, visit.barred)

    def _serve_waiting(self) -> Flow[Outcome]:
        visit = self.visit
        waiting, visit.waiting = visit.waiting, []
        for item in waiting:
            outcome = yield from self._book([item.barcode])
        # A green card for the last book must not hide that an earlier one failed.
        if failed := [result for result in visit.results.values() if result.failed]:
            visit.latest = failed[-1]
            return _outcome(failed[-1])
        return outcome

    def _book(self, labels: Sequence[str]) -> Flow[Outcome]:
        """A book takes one call. Only a refusal makes it worth asking what the label is."""
        visit, member = self.visit, self.visit.member
        answer: Lent | LoanClosed | Refusal
        if visit.screen is Screen.BORROW and member:
            task = Task.BORROW
            answer = yield from _first_known(labels, lambda label: Checkout(member.card, label))
        else:
            task = Task.RETURN
            answer = yield from _first_known(labels, Return)

        if isinstance(answer, Lent):
            visit.loans += 1
            result = Result(task, item=answer.item, due=answer.due)
        elif isinstance(answer, LoanClosed):
            if answer.due:  # given only for one's own loan, whose return may lift a block
                visit.loans, visit.barred = visit.loans - 1, None
            result = Result(task, item=answer.item, charged=answer.charged)
        elif answer.item:
            result = Result(task, answer, answer.item, answer.due)
        else:
            known = yield from _first_known(labels, Identify)
            if outcome := (yield from self._if_card(known, labels)):
                return outcome
            result = Result(task, answer, known.item if isinstance(known, Identified) else None)
        visit.record(result, labels[0])
        return _outcome(result)

    def _if_card(self, known: Identified | Refusal, labels: Sequence[str]) -> Flow[Outcome | None]:
        """Another card ends the visit, even one that turns out to be lost or unknown."""
        if isinstance(known, Refusal):
            own = self.visit.member.card if self.visit.member else ""
            if known.code is Code.CARD_LOST or any(_may_be_a_card(each, own) for each in labels):
                yield from self.end()
                return self.refuse(known)
        elif known.card and not known.item:
            if self.visit.member is None or known.card != self.visit.member.card:
                return (yield from self._begin(known))
            self.visit.latest = Hint.SIGNED_IN_ALREADY
            return Outcome("ok", cue=Cue.NOTICE)
        return None

    def refuse(self, refusal: Refusal) -> Outcome:
        self.visit.latest = result = Result(Task.SIGN_IN, refusal)
        return _outcome(result)


def _first_known(labels: Sequence[str], ask: Callable[[str], Operation[_T]]) -> Flow[_T | Refusal]:
    for label in labels:
        answer: _T | Refusal = yield ask(label)
        if not (isinstance(answer, Refusal) and answer.code in _UNKNOWN):
            break
    return answer


def _may_be_a_card(label: str, own_card: str) -> bool:
    """One library's cards are usually of one length, and begin alike."""
    text, start = normalise(label[: LONGEST_LABEL + 1]), own_card[: max(1, len(own_card) // 3)]
    like_own = len(text) == len(own_card) > 0 and text.startswith(start)
    return like_own or looks_like_card(label) or is_licence(label)


def _outcome(result: Result) -> Outcome:
    if result.refusal is None:
        return Outcome("ok", result.due, Cue.OK)
    return Outcome(result.refusal.code, result.due, Cue.REFUSED if result.failed else Cue.NOTICE)
