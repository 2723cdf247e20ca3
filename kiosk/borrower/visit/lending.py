"""The flows of a plain visit: signing in, borrowing, returning and leaving."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from circulation.members.signin.documents import is_licence
from circulation.operations.declaration import Operation
from circulation.operations.lending import Checkout, Lent, LoanClosed, Return
from circulation.operations.library import Probe
from circulation.operations.signing_in import Identified, Identify, SignedIn, SignIn, SignOut
from circulation.refusals import Code, Refusal
from circulation.security.passwords import LONGEST_PIN
from circulation.text.labels import LONGEST_LABEL, looks_like_card, normalise
from devices.sound import Cue
from kiosk.borrower.visit.flow import ACCEPTED, SILENT, TAPPED, Flow, InputOutcome, TapEvent
from kiosk.borrower.visit.results import Hint, Result, Task
from kiosk.borrower.visit.state import Confirmation, PinEntry, Visit, VisitContext
from kiosk.borrower.visit.view import Action, ConfirmQuestion, PinStep, QuestionTopic, Screen

_T = TypeVar("_T")
_UNKNOWN = Code.UNKNOWN_CARD, Code.UNKNOWN_ITEM


def scan(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome]:
    """Takes a scan for a book to borrow or return, or for a card."""
    visit = context.visit
    if visit.member and visit.screen not in (Screen.BORROW, Screen.RETURN):
        visit.show(Screen.BORROW)
    if visit.screen in (Screen.BORROW, Screen.RETURN):
        return (yield from _lend_or_take_back(context, labels))
    if visit.screen not in (Screen.WELCOME, Screen.CHOOSE, Screen.CARD, Screen.PIN):
        context.visit = Visit()  # whoever was reading that screen may have gone
    return (yield from _card_or_book(context, labels))


def switch_task(context: VisitContext, screen: Screen) -> None:
    """Turns a member to borrowing or returning."""
    context.visit.show(screen)
    _warn_if_barred(context)


def return_waiting(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    """Returns the books that were scanned before choosing what for."""
    context.visit.show(Screen.RETURN)
    return (yield from _serve_waiting(context))


def cancel(context: VisitContext, _: TapEvent) -> None:
    """Gives up signing in. They are still there, so their language, aids and search stay."""
    before = context.visit
    pending = before.signing_in.pending_tap
    if pending and before.search and before.screen in (Screen.CARD, Screen.PIN):
        context.visit = Visit(pending[0], search=before.search)
    else:
        context.visit = Visit()


def leave(context: VisitContext, _: TapEvent) -> Flow[None]:
    yield from end_visit(context)


def end_visit(context: VisitContext) -> Flow[InputOutcome]:
    context.forget_preferences()
    yield from replace_visit(context, Visit())
    return SILENT


def cut_short(context: VisitContext, refusal: Refusal) -> Flow[InputOutcome]:
    """Drops a visit that the library has ended, and says why in the language that they chose."""
    yield from replace_visit(context, Visit())
    return context.refuse(refusal)


def replace_visit(context: VisitContext, visit: Visit) -> Flow[None]:
    """Drops the current visit for this one, and signs its member out."""
    signed_in, context.visit = context.visit.member, visit
    if signed_in:
        yield SignOut()


def probe(context: VisitContext) -> Flow[InputOutcome]:
    """Tests the store, and goes back into service once a change has been made durable."""
    yield SignOut()  # an outage may have cut a visit short
    yield Probe()
    if context.visit.screen is Screen.OUT_OF_SERVICE and not context.ports.status().paused:
        yield from end_visit(context)
    return SILENT


# Signing in


def sign_in_first(context: VisitContext, tap: TapEvent) -> None:
    """Asks for a card, and keeps the tap to be repeated after sign-in."""
    context.visit.signing_in.pending_tap = context.visit.screen, tap
    context.visit = context.visit.resumed(Screen.CARD)


def ask_for_pin(context: VisitContext, visit: Visit) -> None:
    """Shows the PIN pad for the card that this visit has."""
    visit.show(Screen.PIN, PinEntry(PinStep.SIGN_IN, partial(_sign_in, context, visit)))


def type_digit(context: VisitContext, tap: TapEvent) -> None:
    entry = context.visit.state_as(PinEntry)
    entry.digits, context.visit.latest = (entry.digits + tap.value)[:LONGEST_PIN], None


def erase_digit(context: VisitContext, _: TapEvent) -> None:
    entry = context.visit.state_as(PinEntry)
    entry.digits = entry.digits[:-1]


def submit_pin(context: VisitContext, _: TapEvent) -> Flow[InputOutcome] | InputOutcome:
    entry = context.visit.state_as(PinEntry)
    return entry.on_ok(entry) if entry.digits else TAPPED


def leave_pin_pad(context: VisitContext, _: TapEvent) -> None:
    context.visit.show(context.visit.state_as(PinEntry).back_to)


def admit(context: VisitContext, visit: Visit, member: SignedIn) -> Flow[InputOutcome]:
    """Begins the visit of a member who has signed in, and lends the books that were waiting."""
    context.visit, visit.member, signing_in = visit, member, visit.signing_in
    if signing_in.waiting:
        signing_in.pending_tap = None  # the books come first, and their results must be seen
    visit.show(Screen.BORROW)
    if signing_in.waiting:
        return (yield from _serve_waiting(context))
    if signing_in.dropped_books:
        visit.latest = Hint.SCAN_BOOK_AGAIN
    _warn_if_barred(context)
    return InputOutcome("ok", cue=Cue.REFUSED if member.barred else Cue.NOTICE)


def give_way_to_a_card(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome | None]:
    """Ends the visit if a scan that was taken for something else is another member's card."""
    known = yield from _first_known(labels, Identify)
    if isinstance(known, Refusal) and known.code is not Code.CARD_LOST:
        return None
    if isinstance(known, Identified) and known.card == context.member.card:
        return None
    return (yield from _if_card(context, known, labels))


def _card_or_book(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome]:
    """Takes a scan before sign-in. A number that is both card and book is the card (I5)."""
    known = yield from _first_known(labels, Identify)
    if isinstance(known, Identified) and known.card:
        return (yield from _take_card(context, known))
    visit = context.visit
    if isinstance(known, Refusal):
        if visit.screen is Screen.PIN and known.code is not Code.ISBN_NOT_ITEM:
            context.visit = Visit()  # it may be the next person's card
        return context.refuse(known)
    if visit.screen is Screen.PIN:
        visit.latest = Hint.PIN_FIRST
        return InputOutcome(Code.NOT_ALLOWED, cue=Cue.REFUSED)
    assert known.item
    visit.signing_in.keep_waiting(known.item)
    visit.show(Screen.CHOOSE if visit.screen is Screen.WELCOME else visit.screen)
    return InputOutcome(cue=Cue.NOTICE)


def _take_card(context: VisitContext, known: Identified) -> Flow[InputOutcome]:
    """Starts a visit for a known card, and asks for its PIN if one is needed."""
    before, needs_pin = context.visit, context.pin_required or known.by_id
    same_person = before.screen is Screen.CARD or before.signing_in.card == known.card
    visit = before.resumed(Screen.CARD) if same_person else Visit(Screen.CARD)
    visit.signing_in.card, visit.signing_in.by_id = known.card or "", known.by_id
    # Nobody chose to borrow the books on the choose screen: they may be a stranger's.
    visit.signing_in.dropped_books = before.screen is Screen.CHOOSE
    if (before.member or before.signing_in.card) and not same_person:
        context.forget_preferences()
    if needs_pin:
        ask_for_pin(context, visit)
    if needs_pin or before.member:
        yield from replace_visit(context, visit)
    return ACCEPTED if needs_pin else (yield from _sign_in(context, visit))


def _sign_in(
    context: VisitContext, visit: Visit, pin: PinEntry | None = None
) -> Flow[InputOutcome]:
    answer: SignedIn | Refusal = yield SignIn(visit.signing_in.card, pin.digits if pin else None)
    if pin:
        pin.take()
    if isinstance(answer, SignedIn):
        return (yield from admit(context, visit, answer))
    if answer.code is Code.WRONG_PIN and pin is None:
        context.visit = visit  # the server asks for a PIN, whatever this kiosk's setting
        ask_for_pin(context, visit)
        return ACCEPTED
    if answer.code not in (Code.WRONG_PIN, Code.LOCKED_OUT):
        context.visit = Visit()
    return context.refuse(answer)


def _if_card(
    context: VisitContext, known: Identified | Refusal, labels: Sequence[str]
) -> Flow[InputOutcome | None]:
    """Ends the visit if the scan was another card, even one that is lost or unknown."""
    member = context.visit.member
    if isinstance(known, Refusal):
        own = member.card if member else ""
        if known.code is Code.CARD_LOST or any(_may_be_a_card(each, own) for each in labels):
            yield from end_visit(context)
            return context.refuse(known)
    elif known.card and not known.item:
        if member is None or known.card != member.card:
            return (yield from _take_card(context, known))
        context.visit.latest = Hint.SIGNED_IN_ALREADY
        return ACCEPTED
    return None


def _may_be_a_card(label: str, own_card: str) -> bool:
    """Guesses from its form. One library's cards are usually of one length, and begin alike."""
    text, start = normalise(label[: LONGEST_LABEL + 1]), own_card[: max(1, len(own_card) // 3)]
    like_own = len(text) == len(own_card) > 0 and text.startswith(start)
    return like_own or looks_like_card(label) or is_licence(label)


# Lending a book, or taking it back


def ask_about_fee(
    visit: Visit, result: Result, again: Callable[[], Flow[InputOutcome]]
) -> InputOutcome:
    """Gives a result's outcome. If it was refused for a fee, asks whether to try `again`."""
    refusal = result.refusal
    if refusal is None or refusal.code is not Code.FEE_TO_ACCEPT:
        return InputOutcome.of(result)
    title = result.item.title if result.item else ""
    visit.ask(ConfirmQuestion(QuestionTopic.FEE, title, refusal.fee), again)
    visit.latest = result  # for when the answer is no
    return InputOutcome(refusal.code, cue=Cue.WARNING)


def answer_question(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome] | None:
    visit = context.visit
    asked = visit.state_as(Confirmation)
    visit.screen, visit.state = asked.back_to, None  # and the message stays
    return asked.on_yes() if tap.button is Action.AGREE else None


def _warn_if_barred(context: VisitContext) -> None:
    if context.visit.screen is Screen.BORROW and (barred := context.member.barred):
        context.refuse(barred)


def _serve_waiting(context: VisitContext) -> Flow[InputOutcome]:
    visit = context.visit
    waiting, visit.signing_in.waiting, screen = visit.signing_in.waiting, [], visit.screen
    for item in waiting:
        visit.screen, visit.state = screen, None  # only the last can ask about a fee
        outcome = yield from _lend_or_take_back(context, [item.barcode])
    # A green card for the last book must not hide that an earlier one failed.
    if failed := [result for result in visit.results if result.failed]:
        visit.latest = failed[-1]
        return InputOutcome.of(failed[-1])
    return outcome


def _lend_or_take_back(
    context: VisitContext, labels: Sequence[str], *, accept_fee: bool = False
) -> Flow[InputOutcome]:
    """Lends or takes back a book in one call. Only a refusal makes it ask what the label is."""
    visit, member = context.visit, context.visit.member
    answer: Lent | LoanClosed | Refusal
    if visit.screen is Screen.BORROW and member:
        task = Task.BORROW
        answer = yield from _first_known(
            labels, lambda label: Checkout(member.card, label, accept_fee=accept_fee)
        )
    else:
        task = Task.RETURN
        answer = yield from _first_known(
            labels, lambda label: Return(label, department=context.department)
        )

    result = Result.of(task, answer)
    if isinstance(answer, Lent):
        visit.member = member and replace(member, loans=member.loans + 1)
    elif isinstance(answer, LoanClosed):
        if member and (answer.due or answer.own):  # their own loan, whose return may lift a block
            visit.member = replace(member, loans=member.loans - 1, barred=None)
    elif not answer.item:
        known = yield from _first_known(labels, Identify)
        if outcome := (yield from _if_card(context, known, labels)):
            return outcome
        result = replace(result, item=known.item if isinstance(known, Identified) else None)
        if answer.code is Code.ISBN_NOT_ITEM:
            visit.results.note_isbn(labels[0])
    # A second scan of a held book needs no second slip.
    if result.item and result.routing and not visit.results.has(task, result.item.barcode):
        context.ports.paperwork.print_slip(result.item, result.routing)
    visit.record(result, labels[0])
    return ask_about_fee(
        visit, result, lambda: _lend_or_take_back(context, labels, accept_fee=True)
    )


def _first_known(labels: Sequence[str], ask: Callable[[str], Operation[_T]]) -> Flow[_T | Refusal]:
    """Asks about each reading of a scan, until the library knows one."""
    for label in labels:
        answer: _T | Refusal = yield ask(label)
        if not (isinstance(answer, Refusal) and answer.code in _UNKNOWN):
            break
    return answer
