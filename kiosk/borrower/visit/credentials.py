"""The flows of eyes and IDs: signing in by eye, and a member's choices about both."""

from collections.abc import Sequence
from functools import partial

from circulation.operations.credentials import (
    Credentials,
    EnrolEye,
    EraseEye,
    GetCredentials,
    LinkId,
    UnlinkId,
)
from circulation.operations.declaration import Operation
from circulation.operations.signing_in import SignedIn, SignIn
from circulation.refusals import Code, Refusal
from kiosk.borrower.visit import lending
from kiosk.borrower.visit.flow import (
    ACCEPTED,
    DONE,
    TAPPED,
    CaptureEye,
    Flow,
    InputOutcome,
    TapEvent,
    WaitFor,
)
from kiosk.borrower.visit.results import Hint
from kiosk.borrower.visit.state import EyeCapture, PinEntry, VisitContext
from kiosk.borrower.visit.view import PinStep, Screen
from kiosk.installation.eye_sighting import EyeSighting

#: After this many eyes in a row that are not recognised, each further try waits twice as long.
FREE_FAILURES = 5
FIRST_WAIT_SECONDS, LONGEST_WAIT_SECONDS = 10, 120
#: Failures are forgotten after this long without one.
FORGET_SECONDS = 600


def sign_in_by_eye(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    """Runs the eye scanner until it recognises a member, in place of the card or of the PIN."""
    visit = context.visit
    if visit.screen is not Screen.PIN and context.eye == "alone":
        context.visit = visit = visit.resumed(Screen.EYE)
    elif visit.screen is not Screen.PIN or context.eye != "with_card" or visit.signing_in.by_id:
        return TAPPED
    visit.show(Screen.EYE, state := EyeCapture())
    command, outcome = CaptureEye(), TAPPED
    while True:
        answer = yield from _recognise(context, (yield from _next_eye(state, command, outcome)))
        if isinstance(answer, SignedIn):
            return (yield from lending.admit(context, visit, answer))
        outcome = context.refuse(answer)


def leave_eye_scanner(context: VisitContext, _: TapEvent | None = None) -> None:
    visit, signing_in = context.visit, context.visit.signing_in
    if signing_in.card:
        lending.ask_for_pin(context, visit)
    else:
        visit.show(Screen.CARD if signing_in.waiting or signing_in.pending_tap else Screen.WELCOME)


def scan_at_eye_scanner(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome]:
    leave_eye_scanner(context)
    return lending.scan(context, labels)


def open_options(context: VisitContext, _: TapEvent | None = None) -> Flow[InputOutcome | None]:
    """Shows the member's other ways to sign in. It gives an outcome only if that is refused."""
    answer: Credentials | Refusal = yield GetCredentials(context.member.member_id)
    if isinstance(answer, Refusal):
        return context.refuse(answer)
    context.visit.credentials = answer
    context.visit.show(Screen.OPTIONS)
    return None


def leave_options(context: VisitContext, _: TapEvent) -> None:
    context.visit.show(Screen.ACCOUNT if context.visit.account else Screen.BORROW)


def link_id(context: VisitContext, labels: Sequence[str]) -> Flow[InputOutcome]:
    link = LinkId(context.member.member_id, labels[0])
    outcome = yield from _change(context, link, Hint.ID_LINKED)
    if outcome.code == Code.NOT_AN_ID:
        return (yield from lending.give_way_to_a_card(context, labels)) or outcome
    return outcome


def unlink_id(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    return _change(context, UnlinkId(context.member.member_id), Hint.ID_UNLINKED)


def ask_for_consent(context: VisitContext, _: TapEvent) -> None:
    if context.eye != "off":
        context.visit.show(Screen.CONSENT)


def enrol_eye(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    """Runs the eye scanner until two captures agree, and then asks for the PIN."""
    visit = context.visit
    visit.show(Screen.ENROL, state := EyeCapture())
    command, outcome = CaptureEye(context.member.member_id), TAPPED
    while not (sighting := (yield from _next_eye(state, command, outcome))).templates:
        if sighting.refusal:
            state.captures, outcome = 0, context.refuse(Refusal(sighting.refusal))
        else:
            state.captures, visit.latest, outcome = 1, None, ACCEPTED
    save = partial(_save_eye, context, sighting.templates)
    visit.show(Screen.PIN, PinEntry(PinStep.CONFIRM_EYE, save, Screen.OPTIONS))
    return ACCEPTED


def erase_eye(context: VisitContext, _: TapEvent) -> Flow[InputOutcome]:
    return _change(context, EraseEye(context.member.member_id), Hint.EYE_ERASED)


def _next_eye(state: EyeCapture, command: CaptureEye, outcome: InputOutcome) -> Flow[EyeSighting]:
    """Waits for the next eye, and shows advice on poor pictures meanwhile."""

    def advise(poor: EyeSighting) -> InputOutcome:
        state.advice = poor.advice
        return InputOutcome(poor.refusal)

    sighting: EyeSighting = yield WaitFor(command, outcome, advise)
    state.advice = ""
    return sighting


def _recognise(context: VisitContext, sighting: EyeSighting) -> Flow[SignedIn | Refusal]:
    """Signs in the owner of an eye, unless too many have just gone unrecognised."""
    quiet = context.seconds() - context.eye_failed_at
    if quiet > FORGET_SECONDS:
        context.eye_failures = 0
    beyond = min(context.eye_failures - FREE_FAILURES, 10)
    if beyond >= 0 and quiet < min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2**beyond):
        # Recognised or not, the answer is the same; otherwise trying could go on.
        return Refusal(Code.LOCKED_OUT, field="eye")
    answer: SignedIn | Refusal = Refusal(sighting.refusal or Code.UNKNOWN_EYE)
    if sighting.eye:
        answer = yield SignIn(context.visit.signing_in.card, eye=sighting.eye)
    if isinstance(answer, SignedIn):
        context.eye_failures = 0
    elif answer.code is Code.UNKNOWN_EYE:
        context.eye_failures, context.eye_failed_at = context.eye_failures + 1, context.seconds()
    return answer


def _save_eye(
    context: VisitContext, templates: tuple[str, ...], pin: PinEntry
) -> Flow[InputOutcome]:
    consent = context.ports.paperwork.consent()
    request = EnrolEye(context.member.member_id, templates, consent, pin.take())
    return _change(context, request, Hint.EYE_ENROLLED)


def _change(context: VisitContext, request: Operation[None], done: Hint) -> Flow[InputOutcome]:
    """Makes a change, shows the options again, and says that it is done."""
    if refusal := (yield request):
        return context.refuse(refusal)
    if refused := (yield from open_options(context)):
        return refused
    context.visit.latest = done
    return DONE
