"""The flows of a member's own account."""

from dataclasses import replace
from typing import Any

from backend_client.renew_all import RenewAll
from circulation.operations.accounts import ListMemberLoans
from circulation.operations.cards import SetPin
from circulation.operations.declaration import Operation
from circulation.operations.holds import CancelHold
from circulation.operations.lending import Lent, Renew
from circulation.operations.self_service import Borrowed, GetOverview, KeepHistory, Overview
from circulation.operations.signing_in import SignedIn
from circulation.operations.suggestions import ListSuggestions, RemoveSuggestion
from circulation.passwords import SHORTEST_PIN
from circulation.refusals import Code, Refusal
from devices.sound import Cue
from kiosk.borrower.visit.browsing import PAGE, Account, Paged, Tab
from kiosk.borrower.visit.flow import DONE, TAPPED, Fetch, Flow, Outcome
from kiosk.borrower.visit.flows import Flows
from kiosk.borrower.visit.results import Hint, RenewedAll, Result, Task
from kiosk.borrower.visit.view import Action, Matter, PinStep, Question, Screen
from kiosk.borrower.visit.visit import Visit

_CHANGING_PIN = PinStep.OLD, PinStep.NEW, PinStep.NEW_AGAIN


class AccountFlows:
    def __init__(self, flows: Flows) -> None:
        self._flows = flows

    def tap(self, name: str) -> Flow[Outcome | None]:
        visit = self._flows.visit
        if name == Action.ACCOUNT and visit.member:
            return (yield from self.open())
        if name == Action.ACCOUNT and visit.screen is Screen.WELCOME:
            return self._flows.sign_in_first(name)
        if visit.pin_step in _CHANGING_PIN:
            return (yield from self._change_pin(visit, name))
        if visit.screen is Screen.ACCOUNT and visit.account and visit.account.overview:
            return (yield from self._act(visit, visit.account, visit.account.overview, name))
        return None

    def open(self, tab: Tab = Tab.LOANS) -> Flow[Outcome]:
        visit = self._flows.visit
        before = visit.screen
        visit.show(Screen.ACCOUNT)
        visit.account, visit.finding = Account(tab=tab), None
        if refusal := (yield from self._refresh()):
            visit.show(before if before is Screen.RETURN else Screen.BORROW)
            return self._flows.refuse(refusal)
        return TAPPED

    def fetch(self) -> Fetch | None:
        visit = self._flows.visit
        account = visit.account
        if not (visit.screen is Screen.ACCOUNT and account and (paged := account.paged)):
            return None

        def take(page: Any) -> None:
            if visit.account and visit.account.paged is paged:
                visit.account = visit.account.with_paged(paged.given(page))

        listing = ListMemberLoans if account.tab is Tab.HISTORY else ListSuggestions
        request = listing(self._member.card, start=paged.start, limit=PAGE)
        return Fetch(request, take) if paged.wanted else None

    @property
    def _member(self) -> SignedIn:
        assert self._flows.visit.member
        return self._flows.visit.member

    def _act(
        self, visit: Visit, account: Account, overview: Overview, name: str
    ) -> Flow[Outcome | None]:
        verb, _, what = name.partition(":")
        loans = {loan.item.barcode: loan for loan in overview.loans}
        holds = {str(hold.hold_id): hold for hold in overview.holds}
        match verb:
            case _ if verb in list(Tab):
                visit.account, visit.latest = replace(account, tab=Tab(verb)), None
            case Action.SORT:
                visit.account = replace(account, by_author=not account.by_author)
                yield from self._refresh(keep_order=False)
            case Action.MORE if account.paged:
                visit.account = account.with_paged(account.paged.further())
                return Outcome()
            case Action.RENEW if what in loans:
                return (yield from self._renew_one(loans[what]))
            case Action.RENEW_ALL if loans:
                return (yield from self._renew_all(account, overview))
            case Action.CANCEL_HOLD if what in holds:
                matter = Matter.CANCEL_READY_HOLD if holds[what].ready else Matter.CANCEL_HOLD
                question = Question(matter, holds[what].title)
                visit.ask(
                    question, lambda: self._change(CancelHold(int(what)), Hint.HOLD_CANCELLED)
                )
            case Action.WITHDRAW if what.isdecimal():
                return (
                    yield from self._change(RemoveSuggestion(int(what)), Hint.SUGGESTION_REMOVED)
                )
            case Action.KEEP_HISTORY:
                keep = KeepHistory(self._member.card, True)
                return (yield from self._change(keep, Hint.HISTORY_KEPT))
            case Action.ERASE_HISTORY:
                erase = KeepHistory(self._member.card, False)
                visit.ask(
                    Question(Matter.ERASE_HISTORY), lambda: self._change(erase, Hint.HISTORY_ERASED)
                )
            case Action.CHANGE_PIN:
                visit.show(Screen.PIN)
                visit.pin_step = PinStep.OLD
            case _:
                return None
        return TAPPED

    def _refresh(self, *, keep_order: bool = True) -> Flow[Refusal | None]:
        """A loan that was just renewed stays where it is, under the borrower's finger."""
        visit = self._flows.visit
        overview: Overview | Refusal = yield GetOverview(self._member.card)
        if isinstance(overview, Refusal):
            return overview
        assert visit.account
        if (before := visit.account.overview) and keep_order:
            places = {loan.item.barcode: place for place, loan in enumerate(before.loans)}
            loans = sorted(overview.loans, key=lambda loan: places.get(loan.item.barcode, 0))
            overview = replace(overview, loans=tuple(loans))
        visit.account, visit.loans = replace(visit.account, overview=overview), len(overview.loans)
        if not (overview.blocks or overview.expired):
            visit.barred = None
        return None

    def _renew(self, loan: Borrowed, *, accept_fee: bool = False) -> Flow[Result]:
        answer: Lent | Refusal = yield Renew(
            self._member.card, loan.item.barcode, accept_fee=accept_fee
        )
        result = Result.of(Task.RENEW, answer)
        return self._note(replace(result, item=loan.item, still_due=loan.due))

    def _note(self, renewal: Result) -> Result:
        visit = self._flows.visit
        assert visit.account
        if item := renewal.item:
            renewals = {**visit.account.renewals, item.barcode or item.title: renewal}
            visit.account = replace(visit.account, renewals=renewals)
            visit.record(renewal, item.title)
        return renewal

    def _renew_one(self, loan: Borrowed, *, accept_fee: bool = False) -> Flow[Outcome]:
        result = yield from self._renew(loan, accept_fee=accept_fee)
        if not result.failed:
            yield from self._refresh()
        return self._flows.ask_about_fee(result, lambda: self._renew_one(loan, accept_fee=True))

    def _renew_all(self, account: Account, overview: Overview) -> Flow[Outcome]:
        visit, offers, results = self._flows.visit, self._flows.around.offers, []
        if offers(RenewAll) and not offers(Renew):
            answers = yield RenewAll(self._member.card)
            if isinstance(answers, Refusal):
                return self._flows.refuse(answers)
            results = [self._note(Result.of(Task.RENEW, answer)) for answer in answers]
        else:
            for loan in overview.loans:
                result = account.renewals.get(loan.item.barcode)
                if result is None or result.failed:  # or it would use up a second renewal
                    result = yield from self._renew(loan)
                    visit.latest = None
                results.append(result)
        visit.latest = None
        yield from self._refresh()
        refused = [result for result in results if result.failed]
        visit.latest = RenewedAll(len(results) - len(refused), len(refused))
        return Outcome.of(refused[0]) if refused else DONE

    def _change(self, request: Operation[None], done: Hint) -> Flow[Outcome]:
        visit = self._flows.visit
        if refusal := (yield request):
            return self._flows.refuse(refusal)
        assert visit.account
        account = visit.account
        visit.account = replace(account, history=Paged(), suggestions=account.suggestions.afresh())
        if isinstance(request, CancelHold):
            visit.results.pop((Task.HOLD, str(request.hold_id)), None)
        yield from self._refresh()
        visit.latest = done
        return DONE

    def _change_pin(self, visit: Visit, name: str) -> Flow[Outcome | None]:
        if name in (Action.CANCEL, Action.BACK):
            visit.show(Screen.ACCOUNT)
            return TAPPED
        if name != Action.OK or not visit.pin:
            return None
        pins, visit.pin = (*visit.pins, visit.pin), ""
        hint = None
        if len(pins) == 2 and len(pins[1]) < SHORTEST_PIN:
            hint = Hint.PIN_TOO_SHORT
        elif len(pins) == 3 and pins[1] != pins[2]:
            hint = Hint.PINS_DIFFER
        if hint or len(pins) < 3:
            visit.pins, visit.latest = pins[:1] if hint else pins, hint
            visit.pin_step = _CHANGING_PIN[len(visit.pins)]
            return Outcome(Code.INVALID, cue=Cue.REFUSED) if hint else TAPPED
        refusal = yield SetPin(self._member.card, pins[1], pins[0])
        if refusal and refusal.code is Code.WRONG_PIN:
            visit.pins, visit.pin_step = (), PinStep.OLD
        else:
            visit.show(Screen.ACCOUNT)
            visit.latest = Hint.PIN_CHANGED
        return self._flows.refuse(refusal) if refusal else DONE
