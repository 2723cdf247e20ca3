"""The flows of a member's own account: renewals, holds, history, suggestions and the PIN."""

from dataclasses import replace
from functools import partial
from typing import Any

from backend_client.backend import RenewAll
from circulation.operations.accounts import ListMemberLoans
from circulation.operations.cards import SetPin
from circulation.operations.declaration import Operation
from circulation.operations.holds import CancelHold
from circulation.operations.lending import Lent, Renew
from circulation.operations.self_service import Borrowed, GetOverview, KeepHistory, Overview
from circulation.operations.suggestions import ListSuggestions, RemoveSuggestion
from circulation.refusals import Code, Refusal
from circulation.security.passwords import SHORTEST_PIN
from devices.sound import Cue
from kiosk.borrower.visit import lending
from kiosk.borrower.visit.browsing import PAGE, AccountState, Paged, Tab
from kiosk.borrower.visit.flow import DONE, SILENT, TAPPED, Fetch, Flow, InputOutcome, TapEvent
from kiosk.borrower.visit.results import Hint, RenewedAll, Result, Task
from kiosk.borrower.visit.state import PinEntry, VisitContext
from kiosk.borrower.visit.view import ConfirmQuestion, PinStep, QuestionTopic, Screen

_PIN_STEPS = PinStep.OLD, PinStep.NEW, PinStep.NEW_AGAIN


def open_account(context: VisitContext, tab: Tab = Tab.LOANS) -> Flow[InputOutcome]:
    visit = context.visit
    before = visit.screen
    visit.show(Screen.ACCOUNT)
    visit.account, visit.search = AccountState(tab=tab), None
    if refusal := (yield from _refresh(context)):
        visit.show(before if before is Screen.RETURN else Screen.BORROW)
        return context.refuse(refusal)
    return TAPPED


def choose_tab(context: VisitContext, tap: TapEvent) -> None:
    assert isinstance(tap.button, Tab)
    context.visit.account, context.visit.latest = replace(_account(context), tab=tap.button), None


def sort_loans(context: VisitContext, _: TapEvent) -> Flow[None]:
    account = _account(context)
    context.visit.account = replace(account, by_author=not account.by_author)
    yield from _refresh(context, keep_order=False)


def want_more(context: VisitContext, _: TapEvent) -> InputOutcome:
    account = _account(context)
    if account.paged:
        context.visit.account = account.with_paged(account.paged.further())
    return SILENT


def next_page(context: VisitContext) -> Fetch | None:
    """Gives the read that the open tab's list is waiting for, if any."""
    visit = context.visit
    account = visit.account
    if not (visit.screen is Screen.ACCOUNT and account and (paged := account.paged)):
        return None

    def take(page: Any) -> None:
        if visit.account and visit.account.paged is paged:
            visit.account = visit.account.with_paged(paged.given(page))

    listing = ListMemberLoans if account.tab is Tab.HISTORY else ListSuggestions
    request = listing(context.member.card, start=paged.start, limit=PAGE)
    return Fetch(request, take) if paged.wanted else None


def renew(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome] | None:
    loans = {loan.item.barcode: loan for loan in _overview(context).loans}
    return _renew_one(context, loans[tap.value]) if tap.value in loans else None


def renew_all(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    visit, offers, loans = context.visit, context.ports.offers, _overview(context).loans
    if not loans:
        return TAPPED
    earlier, results = _account(context).renewals, []
    if offers(RenewAll) and not offers(Renew):
        answers = yield RenewAll(context.member.card)
        if isinstance(answers, Refusal):
            return context.refuse(answers)
        results = [_note_renewal(context, Result.of(Task.RENEW, answer)) for answer in answers]
    else:
        for loan in loans:
            result = earlier.get(loan.item.barcode)
            if result is None or result.failed:  # or it would use up a second renewal
                result = yield from _renew(context, loan)
                visit.latest = None
            results.append(result)
    visit.latest = None
    yield from _refresh(context)
    refused = [result for result in results if result.failed]
    visit.latest = RenewedAll(len(results) - len(refused), len(refused))
    return InputOutcome.of(refused[0]) if refused else DONE


def cancel_hold(context: VisitContext, tap: TapEvent) -> None:
    for hold in _overview(context).holds:
        if str(hold.hold_id) == tap.value:
            topic = QuestionTopic.CANCEL_READY_HOLD if hold.ready else QuestionTopic.CANCEL_HOLD
            cancel = partial(_change, context, CancelHold(int(tap.value)), Hint.HOLD_CANCELLED)
            context.visit.ask(ConfirmQuestion(topic, hold.title), cancel)
            return


def withdraw_suggestion(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome] | None:
    if not tap.value.isdecimal():
        return None
    return _change(context, RemoveSuggestion(int(tap.value)), Hint.SUGGESTION_REMOVED)


def keep_history(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    return _change(context, KeepHistory(context.member.card, True), Hint.HISTORY_KEPT)


def erase_history(context: VisitContext, _: TapEvent) -> None:
    erase = partial(_change, context, KeepHistory(context.member.card, False), Hint.HISTORY_ERASED)
    context.visit.ask(ConfirmQuestion(QuestionTopic.ERASE_HISTORY), erase)


def change_pin(context: VisitContext, *given: str) -> None:
    """Asks for the next of the three PINs: the old one, the new one, and the new one again."""
    entry = PinEntry(_PIN_STEPS[len(given)], partial(_take_pin, context, given), Screen.ACCOUNT)
    context.visit.show(Screen.PIN, entry)


def _take_pin(context: VisitContext, given: tuple[str, ...], entry: PinEntry) -> Flow[InputOutcome]:
    visit, pins = context.visit, (*given, entry.take())
    too_short = len(pins) == 2 and len(pins[1]) < SHORTEST_PIN
    if too_short or (len(pins) == 3 and pins[1] != pins[2]):
        change_pin(context, pins[0])
        visit.latest = Hint.PIN_TOO_SHORT if too_short else Hint.PINS_DIFFER
        return InputOutcome(Code.INVALID, cue=Cue.REFUSED)
    if len(pins) < 3:
        change_pin(context, *pins)
        return TAPPED
    refusal = yield SetPin(context.member.card, pins[1], pins[0])
    if refusal and refusal.code is Code.WRONG_PIN:
        change_pin(context)
    else:
        visit.show(Screen.ACCOUNT)
        visit.latest = Hint.PIN_CHANGED
    return context.refuse(refusal) if refusal else DONE


def _account(context: VisitContext) -> AccountState:
    assert context.visit.account
    return context.visit.account


def _overview(context: VisitContext) -> Overview:
    overview = _account(context).overview
    assert overview
    return overview


def _refresh(context: VisitContext, *, keep_order: bool = True) -> Flow[Refusal | None]:
    """Reads the account again. A loan that was just renewed stays under the borrower's finger."""
    visit, member = context.visit, context.member
    overview: Overview | Refusal = yield GetOverview(member.card)
    if isinstance(overview, Refusal):
        return overview
    if (before := _account(context).overview) and keep_order:
        places = {loan.item.barcode: place for place, loan in enumerate(before.loans)}
        loans = sorted(overview.loans, key=lambda loan: places.get(loan.item.barcode, 0))
        overview = replace(overview, loans=tuple(loans))
    visit.account = replace(_account(context), overview=overview)
    barred = member.barred if overview.blocks or overview.expired else None
    visit.member = replace(member, loans=len(overview.loans), barred=barred)
    return None


def _renew_one(
    context: VisitContext, loan: Borrowed, *, accept_fee: bool = False
) -> Flow[InputOutcome]:
    result = yield from _renew(context, loan, accept_fee=accept_fee)
    if not result.failed:
        yield from _refresh(context)
    again = partial(_renew_one, context, loan, accept_fee=True)
    return lending.ask_about_fee(context.visit, result, again)


def _renew(context: VisitContext, loan: Borrowed, *, accept_fee: bool = False) -> Flow[Result]:
    card, barcode = context.member.card, loan.item.barcode
    answer: Lent | Refusal = yield Renew(card, barcode, accept_fee=accept_fee)
    result = Result.of(Task.RENEW, answer)
    return _note_renewal(context, replace(result, item=loan.item, still_due=loan.due))


def _note_renewal(context: VisitContext, renewal: Result) -> Result:
    if item := renewal.item:
        account = _account(context)
        renewals = {**account.renewals, item.barcode or item.title: renewal}
        context.visit.account = replace(account, renewals=renewals)
        context.visit.record(renewal, item.title)
    return renewal


def _change(context: VisitContext, request: Operation[None], done: Hint) -> Flow[InputOutcome]:
    """Makes a change to the account, reads the account again, and says that it is done."""
    visit = context.visit
    if refusal := (yield request):
        return context.refuse(refusal)
    account = _account(context)
    visit.account = replace(account, history=Paged(), suggestions=account.suggestions.afresh())
    if isinstance(request, CancelHold):
        visit.results.remove(Task.HOLD, str(request.hold_id))
    yield from _refresh(context)
    visit.latest = done
    return DONE
