"""Sends each scan and tap to its flow. `TAP_ROUTES` says what every button does on every screen."""

from collections.abc import Callable, Generator, Iterable, Sequence
from enum import Flag, auto
from itertools import product

from circulation.members.signin import documents
from devices.sound import Cue
from kiosk.borrower.visit import account, catalogue, credentials, lending, receipt
from kiosk.borrower.visit.browsing import SearchMode, Tab
from kiosk.borrower.visit.flow import (
    ACCEPTED,
    SILENT,
    TAPPED,
    ButtonName,
    Fetch,
    Flow,
    InputOutcome,
    ScanEvent,
    TapEvent,
)
from kiosk.borrower.visit.state import Visit, VisitContext
from kiosk.borrower.visit.view import Action, Screen
from kiosk.installation.settings import LANGUAGES
from kiosk.ui.preferences import Aid, Preferences


class Who(Flag):
    """Whom a route is for."""

    GUEST = auto()
    MEMBER = auto()
    ANYONE = GUEST | MEMBER


#: Acts at once or gives a flow. With no outcome, the tap gets its plain click.
TapHandler = Callable[[VisitContext, TapEvent], Flow[InputOutcome | None] | InputOutcome | None]
TapRoute = tuple[Iterable[Screen | None], Iterable[ButtonName], Who, TapHandler]
#: Every screen that has no route of its own for the button.
ELSEWHERE = (None,)


def _show(screen: Screen) -> TapHandler:
    """Makes a handler that turns the visit to a screen."""
    return lambda context, _: context.visit.show(screen)


def _start(screen: Screen) -> TapHandler:
    """Makes a handler that starts a new visit on a screen."""
    return lambda context, _: setattr(context, "visit", Visit(screen))


def _choose_language(context: VisitContext, tap: TapEvent) -> None:
    if tap.value in LANGUAGES:
        context.preferences = Preferences(tap.value, context.preferences.aids)


def _toggle_aid(context: VisitContext, tap: TapEvent) -> None:
    assert isinstance(tap.button, Aid)
    context.preferences = context.preferences.toggled(tap.button)


def _toggle_aids_overlay(context: VisitContext, tap: TapEvent) -> None:
    context.choosing_aids = tap.button is Action.ACCESS


S, A = Screen, Action
GUEST, MEMBER, ANYONE = Who.GUEST, Who.MEMBER, Who.ANYONE
_TYPING = A.KEY, A.ERASE, A.CLEAR
#: The only buttons that work while the kiosk is out of service.
_PREFERENCES = A.LANGUAGE, A.ACCESS, A.CLOSE, *Aid
#: Any other tap ends the summary first, since it may be the next borrower's.
_ON_THE_SUMMARY = A.PRINT, A.EMAIL, A.MORE, A.MORE_TIME

#: The order of the rows does not matter, and no two may claim the same tap. A tap with no route
#: does nothing: it may have waited its turn and found its screen gone.
TAP_ROUTES: list[TapRoute] = [
    (ELSEWHERE, [A.LANGUAGE], ANYONE, _choose_language),
    (ELSEWHERE, Aid, ANYONE, _toggle_aid),
    (ELSEWHERE, [A.ACCESS, A.CLOSE], ANYONE, _toggle_aids_overlay),
    (ELSEWHERE, [A.MORE], ANYONE, lambda context, _: SILENT),
    ([S.CONFIRM], [A.AGREE, A.BACK], ANYONE, lending.answer_question),
    # Arriving
    ([S.WELCOME, S.RETURN], [A.BORROW], GUEST, _start(S.CARD)),
    ([S.WELCOME], [A.RETURN], GUEST, _start(S.RETURN)),
    ([S.WELCOME], [A.NEWS], GUEST, _start(S.NEWS)),
    ([S.NEWS], [A.BACK], GUEST, _start(S.WELCOME)),
    ([S.CHOOSE], [A.BORROW], GUEST, _show(S.CARD)),
    ([S.CHOOSE], [A.RETURN], GUEST, lending.return_waiting),
    ([S.WELCOME], [A.ACCOUNT], GUEST, lending.sign_in_first),
    ([S.FIND, S.TITLE], [A.SUGGEST, A.HOLD], GUEST, lending.sign_in_first),
    ([S.WELCOME, S.CARD, S.PIN], [A.EYE], GUEST, credentials.sign_in_by_eye),
    ([S.EYE], [A.BACK], GUEST, credentials.leave_eye_scanner),
    (ELSEWHERE, [A.CANCEL], GUEST, lending.cancel),
    # The PIN pad
    ([S.PIN], [A.DIGIT], ANYONE, lending.type_digit),
    ([S.PIN], [A.ERASE], ANYONE, lending.erase_digit),
    ([S.PIN], [A.OK], ANYONE, lending.submit_pin),
    ([S.PIN], [A.BACK, A.CANCEL], MEMBER, lending.leave_pin_pad),
    # Loans, returns and the summary
    (ELSEWHERE, [A.BORROW], MEMBER, lambda context, _: lending.switch_task(context, S.BORROW)),
    (ELSEWHERE, [A.RETURN], MEMBER, lambda context, _: lending.switch_task(context, S.RETURN)),
    (ELSEWHERE, [A.FINISH], MEMBER, receipt.finish),
    ([S.RETURN], [A.FINISH], GUEST, receipt.finish),
    (ELSEWHERE, [A.FINISH], GUEST, lending.leave),
    (ELSEWHERE, [A.CANCEL], MEMBER, lending.leave),
    ([S.SUMMARY], [A.PRINT], GUEST, receipt.print_receipt),
    ([S.SUMMARY], [A.EMAIL], GUEST, receipt.mail_receipt),
    # The account
    (ELSEWHERE, [A.ACCOUNT], MEMBER, lambda context, _: account.open_account(context)),
    ([S.ACCOUNT], Tab, MEMBER, account.choose_tab),
    ([S.ACCOUNT], [A.SORT], MEMBER, account.sort_loans),
    ([S.ACCOUNT], [A.MORE], MEMBER, account.want_more),
    ([S.ACCOUNT], [A.RENEW], MEMBER, account.renew),
    ([S.ACCOUNT], [A.RENEW_ALL], MEMBER, account.renew_all),
    ([S.ACCOUNT], [A.CANCEL_HOLD], MEMBER, account.cancel_hold),
    ([S.ACCOUNT], [A.WITHDRAW], MEMBER, account.withdraw_suggestion),
    ([S.ACCOUNT], [A.KEEP_HISTORY], MEMBER, account.keep_history),
    ([S.ACCOUNT], [A.ERASE_HISTORY], MEMBER, account.erase_history),
    ([S.ACCOUNT], [A.CHANGE_PIN], MEMBER, lambda context, _: account.change_pin(context)),
    # The catalogue
    ([S.WELCOME], [A.FIND], GUEST, catalogue.open_catalogue),
    (ELSEWHERE, [A.FIND], MEMBER, catalogue.open_catalogue),
    ([S.FIND], SearchMode, ANYONE, catalogue.choose_mode),
    ([S.FIND], _TYPING, ANYONE, catalogue.type_search),
    ([S.FIND], [A.TITLE], ANYONE, catalogue.open_title),
    ([S.FIND], [A.SUBJECT], ANYONE, catalogue.open_subject),
    ([S.FIND, S.TITLE], [A.MORE], ANYONE, catalogue.want_more),
    ([S.FIND, S.TITLE], [A.BACK], ANYONE, catalogue.go_back),
    ([S.TITLE, S.BORROW], [A.HOLD], MEMBER, catalogue.place_hold),
    ([S.FIND, S.ACCOUNT], [A.SUGGEST], MEMBER, catalogue.begin_suggestion),
    ([S.SUGGEST], [A.BACK], MEMBER, catalogue.leave_suggestion),
    ([S.SUGGEST], [A.FIELD], MEMBER, catalogue.choose_field),
    ([S.SUGGEST], _TYPING, MEMBER, catalogue.type_suggestion),
    ([S.SUGGEST], [A.SEND], MEMBER, catalogue.send_suggestion),
    # Other ways to sign in
    ([S.BORROW, S.ACCOUNT], [A.OPTIONS], MEMBER, credentials.open_options),
    ([S.OPTIONS], [A.BACK], MEMBER, credentials.leave_options),
    ([S.OPTIONS], [A.CANCEL], MEMBER, _show(S.OPTIONS)),
    ([S.OPTIONS], [A.LINK_ID], MEMBER, _show(S.LINK_ID)),
    ([S.OPTIONS], [A.UNLINK_ID], MEMBER, credentials.unlink_id),
    ([S.OPTIONS], [A.ENROL], MEMBER, credentials.ask_for_consent),
    ([S.OPTIONS], [A.ERASE_EYE], MEMBER, credentials.erase_eye),
    ([S.CONSENT], [A.AGREE], MEMBER, credentials.enrol_eye),
    ([S.LINK_ID, S.CONSENT, S.ENROL], [A.BACK, A.CANCEL], MEMBER, _show(S.OPTIONS)),
]

#: On any other screen, a scan goes to `lending.scan`.
SCAN_ROUTES: dict[Screen, Callable[[VisitContext, Sequence[str]], Flow[InputOutcome]]] = {
    S.FIND: catalogue.scan_isbn,
    S.SUGGEST: catalogue.scan_isbn,
    S.LINK_ID: credentials.link_id,
    S.EYE: credentials.scan_at_eye_scanner,
}

_TapKey = tuple[Screen | None, ButtonName | None, Who]


def index_routes(routes: Iterable[TapRoute]) -> dict[_TapKey, TapHandler]:
    """Makes the look-up from screen, button and borrower to handler. A clash is an error."""
    handlers: dict[_TapKey, TapHandler] = {}
    for screens, buttons, who, handler in routes:
        for key in product(screens, buttons, who):
            if key in handlers:
                raise ValueError(f"Two routes claim {key}.")
            handlers[key] = handler
    return handlers


_TAP_HANDLERS = index_routes(TAP_ROUTES)


def route(context: VisitContext, event: TapEvent | ScanEvent) -> Flow[InputOutcome]:
    """Runs an event's flow. If that signs someone in, it then repeats the tap that needed it."""
    if isinstance(event, TapEvent):
        outcome = yield from _route_tap(context, event)
    else:
        outcome = yield from _route_scan(context, event)
    visit = context.visit
    if visit.member and (pending := visit.signing_in.pending_tap):
        (visit.screen, tap), visit.signing_in.pending_tap, visit.latest = pending, None, None
        outcome = yield from _route_tap(context, tap)
        return outcome if outcome.code else ACCEPTED
    return outcome


def next_fetch(context: VisitContext) -> Fetch | None:
    """Gives a read that the visit would like made while no flow needs the backend."""
    return (
        account.next_page(context)
        or catalogue.next_page(context)
        or catalogue.look_up_isbn(context)
    )


def _route_tap(context: VisitContext, tap: TapEvent) -> Flow[InputOutcome]:
    if context.visit.screen is Screen.SUMMARY and tap.button not in _ON_THE_SUMMARY:
        yield from lending.end_visit(context)
    screen, who = context.visit.screen, MEMBER if context.visit.member else GUEST
    if screen is Screen.OUT_OF_SERVICE and tap.button not in _PREFERENCES:
        return SILENT
    handlers = _TAP_HANDLERS
    handler = handlers.get((screen, tap.button, who)) or handlers.get((None, tap.button, who))
    outcome = handler(context, tap) if handler else None
    if isinstance(outcome, Generator):
        return (yield from outcome) or TAPPED
    return outcome or TAPPED


def _route_scan(context: VisitContext, scan: ScanEvent) -> Flow[InputOutcome]:
    context.choosing_aids = False
    if context.visit.screen is Screen.OUT_OF_SERVICE:
        return InputOutcome(cue=Cue.REFUSED)
    if context.visit.screen is Screen.SUMMARY:
        yield from lending.end_visit(context)
    flow = SCAN_ROUTES.get(context.visit.screen, lending.scan)
    return (yield from flow(context, [documents.reduce_licence(label) for label in scan.labels]))
