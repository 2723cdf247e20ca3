"""The flows of a plain visit: signing in, borrowing, returning and leaving."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from circulation.documents import is_licence
from circulation.labels import LONGEST_LABEL, looks_like_card, normalise
from circulation.operations.declaration import Operation
from circulation.operations.lending import Checkout, Lent, LoanClosed, Return
from circulation.operations.library import Probe
from circulation.operations.signing_in import Identified, Identify, SignedIn, SignIn, SignOut
from circulation.passwords import LONGEST_PIN
from circulation.refusals import Code, Refusal
from devices.sound import Cue
from kiosk.borrower.visit.flow import TAPPED, Flow, Outcome
from kiosk.borrower.visit.results import Hint, Result, Task
from kiosk.borrower.visit.surroundings import Surroundings
from kiosk.borrower.visit.view import Action, Matter, Question, Receipt, Screen
from kiosk.borrower.visit.visit import Visit
from kiosk.installation.settings import KioskSettings
from kiosk.ui.preferences import Preferences

_T = TypeVar("_T")
_UNKNOWN = Code.UNKNOWN_CARD, Code.UNKNOWN_ITEM


class Flows:
    def __init__(
        self, around: Surroundings, settings: KioskSettings, *, pin_required: bool
    ) -> None:
        self.around = around
        self._department = settings.department
        self._pin_required = pin_required
        self.visit = Visit()
        self.usual = Preferences(settings.language)
        #: They outlast `visit`, which is replaced on the way to signing in.
        self.preferences = self.usual
        self.choosing_aids = False
        self.visits_ended = 0

    def scan(self, labels: Sequence[str]) -> Flow[Outcome]:
        """`labels` are the ways to read one scan, the likeliest first."""
        visit = self.visit
        if visit.member and visit.screen not in (Screen.BORROW, Screen.RETURN):
            visit.show(Screen.BORROW)
        if visit.screen in (Screen.BORROW, Screen.RETURN):
            return (yield from self._book(labels))
        if visit.screen in (Screen.FIND, Screen.TITLE, Screen.NEWS):
            self.visit = Visit()
        return (yield from self._card_or_book(labels))

    def tap(self, name: str) -> Flow[Outcome]:
        """A tap that waited its turn may find its screen gone. It then does nothing."""
        visit = self.visit
        match visit.screen, name:
            case Screen.PIN, Action.OK if visit.pin:
                return (yield from self._sign_in())
            case Screen.PIN, Action.ERASE:
                visit.pin = visit.pin[:-1]
            case Screen.PIN, digit if digit.isdigit():
                visit.pin, visit.latest = (visit.pin + digit)[:LONGEST_PIN], None
            case screen, Action.FINISH if visit.member or screen is Screen.RETURN:
                yield from self._replace(_summary(visit))
            case _, Action.CANCEL if not visit.member:
                self.visit = Visit()  # with their language and aids, since they are still there
            case (_, Action.FINISH | Action.CANCEL) | (Screen.SUMMARY, Action.DONE):
                yield from self.end()
            case Screen.CONFIRM, Action.AGREE | Action.BACK if asking := visit.asking:
                visit.screen, visit.asking = asking.screen, None
                return (yield from asking.on_yes()) if name == Action.AGREE else TAPPED
            case _, Action.BORROW | Action.RETURN if visit.member:
                visit.show(Screen(name))
                self._warn_if_barred()
            case Screen.CHOOSE, Action.BORROW:
                visit.show(Screen.CARD)
            case Screen.CHOOSE, Action.RETURN:
                visit.show(Screen.RETURN)
                return (yield from self._serve_waiting())
            case Screen.WELCOME | Screen.RETURN, Action.BORROW:
                self.visit = Visit(Screen.CARD)
            case Screen.WELCOME, Action.RETURN | Action.NEWS:
                self.visit = Visit(Screen(name))
            case Screen.NEWS, Action.BACK:
                self.visit = Visit()
        return TAPPED

    def end(self) -> Flow[Outcome]:
        self.forget_preferences()
        yield from self._replace(Visit())
        return Outcome()

    def cut_short(self, refusal: Refusal) -> Flow[Outcome]:
        """The library has ended the visit. The reason is shown in the language that they chose."""
        yield from self._replace(Visit())
        return self.refuse(refusal)

    def forget_preferences(self) -> None:
        self.preferences, self.choosing_aids = self.usual, False
        self.visits_ended += 1

    def probe(self) -> Flow[Outcome]:
        """Back in service only once a change has been made durable."""
        yield SignOut()  # an outage may have cut a visit short
        yield Probe()
        if self.visit.screen is Screen.OUT_OF_SERVICE and not self.around.status().paused:
            yield from self.end()
        return Outcome()

    def admit(self, visit: Visit, answer: SignedIn) -> Flow[Outcome]:
        self.visit = visit
        visit.member, visit.loans, visit.barred = answer, answer.loans, answer.barred
        if visit.waiting:
            visit.errand = None  # the books come first, and their results must be seen
        visit.show(Screen.BORROW)
        if visit.waiting:
            return (yield from self._serve_waiting())
        if visit.dropped_a_book:
            visit.latest = Hint.SCAN_BOOK_AGAIN
        self._warn_if_barred()
        return Outcome("ok", cue=Cue.REFUSED if answer.barred else Cue.NOTICE)

    def sign_in_first(self, name: str) -> Outcome:
        """This button is pressed for them once they have."""
        self.visit.errand = self.visit.screen, name
        self.visit = self.visit.resumed(Screen.CARD)
        return TAPPED

    def give_way_to_a_card(self, labels: Sequence[str]) -> Flow[Outcome | None]:
        """Where a scan was taken for something else. Only a card that the library knows counts."""
        known = yield from _first_known(labels, Identify)
        if isinstance(known, Refusal) and known.code is not Code.CARD_LOST:
            return None
        own = self.visit.member.card if self.visit.member else ""
        if isinstance(known, Identified) and known.card == own:
            return None
        return (yield from self._if_card(known, labels))

    def refuse(self, refusal: Refusal) -> Outcome:
        self.visit.latest = result = Result(Task.OTHER, refusal, message=refusal.message)
        return Outcome.of(result)

    def ask_about_fee(self, result: Result, again: Callable[[], Flow[Outcome]]) -> Outcome:
        refusal = result.refusal
        if refusal is None or refusal.code is not Code.FEE_TO_ACCEPT:
            return Outcome.of(result)
        title = result.item.title if result.item else ""
        self.visit.ask(Question(Matter.FEE, title, refusal.fee), again)
        self.visit.latest = result  # for when the answer is no
        return Outcome(refusal.code, cue=Cue.WARNING)

    def _replace(self, visit: Visit) -> Flow[None]:
        signed_in, self.visit = self.visit.member, visit
        if signed_in:
            yield SignOut()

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
        same_person = before.screen is Screen.CARD or before.card == known.card
        visit = before.resumed(screen) if same_person else Visit(screen)
        visit.card, visit.by_id = known.card or "", known.by_id
        # Nobody chose to borrow the books on the choose screen: they may be a stranger's.
        visit.dropped_a_book = before.screen is Screen.CHOOSE
        if (before.member or before.card) and not same_person:
            self.forget_preferences()
        if needs_pin or before.member:
            yield from self._replace(visit)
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

    def _warn_if_barred(self) -> None:
        visit = self.visit
        if visit.screen is Screen.BORROW and visit.barred:
            self.refuse(visit.barred)

    def _serve_waiting(self) -> Flow[Outcome]:
        visit = self.visit
        waiting, visit.waiting, screen = visit.waiting, [], visit.screen
        for item in waiting:
            visit.screen, visit.asking = screen, None  # only the last can ask about a fee
            outcome = yield from self._book([item.barcode])
        # A green card for the last book must not hide that an earlier one failed.
        if failed := [result for result in visit.results.values() if result.failed]:
            visit.latest = failed[-1]
            return Outcome.of(failed[-1])
        return outcome

    def _book(self, labels: Sequence[str], *, accept_fee: bool = False) -> Flow[Outcome]:
        """A book takes one call. Only a refusal makes it worth asking what the label is."""
        visit, member = self.visit, self.visit.member
        answer: Lent | LoanClosed | Refusal
        if visit.screen is Screen.BORROW and member:
            task = Task.BORROW
            answer = yield from _first_known(
                labels, lambda label: Checkout(member.card, label, accept_fee=accept_fee)
            )
        else:
            task = Task.RETURN
            answer = yield from _first_known(
                labels, lambda label: Return(label, department=self._department)
            )

        result = Result.of(task, answer)
        if isinstance(answer, Lent):
            visit.loans += 1
        elif isinstance(answer, LoanClosed):
            if answer.due or answer.own:  # their own loan, whose return may lift a block
                visit.loans, visit.barred = visit.loans - 1, None
        elif not answer.item:
            known = yield from _first_known(labels, Identify)
            if outcome := (yield from self._if_card(known, labels)):
                return outcome
            result = replace(result, item=known.item if isinstance(known, Identified) else None)
            if answer.code is Code.ISBN_NOT_ITEM:
                visit.isbns.setdefault(labels[0], None)
        # A second scan of a held book needs no second slip.
        if result.item and result.routing and (task, result.item.barcode) not in visit.results:
            self.around.paperwork.print_slip(result.item, result.routing)
        visit.record(result, labels[0])
        return self.ask_about_fee(result, lambda: self._book(labels, accept_fee=True))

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


def _summary(visit: Visit) -> Visit:
    """It keeps no name, and of the member only what a receipt needs."""
    summary, member = Visit(Screen.SUMMARY, results=visit.results), visit.member
    if any(not result.failed for result in visit.results.values()):
        summary.receipt = Receipt.OFFERED
        if member:
            summary.card = member.card
            summary.mail_to = member.member_id if member.has_email else None
    return summary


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
