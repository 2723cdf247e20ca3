"""The flows of eyes and IDs: signing in by eye, and a member's choices about both."""

from collections.abc import Callable, Sequence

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
from circulation.ways import EyeMode
from devices.sound import Cue
from kiosk.borrower.visit.flow import DONE, TAPPED, Flow, Outcome
from kiosk.borrower.visit.flows import Flows
from kiosk.borrower.visit.results import Hint
from kiosk.borrower.visit.view import Action, PinStep, Screen
from kiosk.borrower.visit.visit import Visit
from kiosk.installation.eye_sighting import Purpose, Sighting

#: After this many eyes in a row that are not recognised, each further try waits twice as long.
FREE_FAILURES = 5
FIRST_WAIT_SECONDS, LONGEST_WAIT_SECONDS = 10, 120
#: Failures are forgotten after this long without one.
FORGET_SECONDS = 600

_CHOOSING = Screen.OPTIONS, Screen.LINK_ID, Screen.CONSENT, Screen.ENROL, Screen.PIN


class CredentialFlows:
    def __init__(self, flows: Flows, eye: EyeMode, seconds: Callable[[], float]) -> None:
        self._flows = flows
        self._eye = eye
        self._seconds = seconds
        # Of the kiosk and not of a visit, or cancelling would start the count again.
        self._failures, self._failed_at = 0, 0.0

    def scan(self, labels: Sequence[str]) -> Flow[Outcome | None]:
        visit = self._flows.visit
        if visit.member and visit.screen is Screen.LINK_ID:
            link = LinkId(visit.member.member_id, labels[0])
            outcome = yield from self._change(link, Hint.ID_LINKED)
            if outcome.code == Code.NOT_AN_ID:
                return (yield from self._flows.give_way_to_a_card(labels)) or outcome
            return outcome
        if visit.screen is Screen.EYE:
            self._leave_the_eye_scanner()
        return None

    def tap(self, name: str) -> Flow[Outcome | None]:
        visit = self._flows.visit
        if visit.member:
            return (yield from self._choose(visit, visit.member, name))
        return self._approach(visit, name)

    def see(self, purpose: Purpose, sighting: Sighting) -> Flow[Outcome]:
        visit = self._flows.visit
        if purpose is not visit.purpose:
            return Outcome()
        visit.advice = ""
        if visit.screen is Screen.EYE:
            return (yield from self._sign_in(visit, sighting))
        visit.captures = 0
        if sighting.refusal:
            return self._flows.refuse(Refusal(sighting.refusal))
        if sighting.templates:
            visit.show(Screen.PIN)
            visit.templates, visit.pin_step = sighting.templates, PinStep.CONFIRM_EYE
        else:
            visit.captures, visit.latest = 1, None
        return Outcome("ok", cue=Cue.NOTICE)

    def _approach(self, visit: Visit, name: str) -> Outcome | None:
        match visit.screen, name, self._eye:
            case Screen.WELCOME | Screen.CARD, Action.EYE, "alone":
                self._flows.visit = visit = visit.resumed(Screen.EYE)
                visit.show(Screen.EYE, Purpose())
            case Screen.PIN, Action.EYE, "with_card" if not visit.by_id:
                visit.show(Screen.EYE, Purpose())
            case Screen.EYE, Action.BACK, _:
                self._leave_the_eye_scanner()
            case _:
                return None
        return TAPPED

    def _leave_the_eye_scanner(self) -> None:
        visit = self._flows.visit
        before = Screen.CARD if visit.waiting or visit.errand else Screen.WELCOME
        visit.show(Screen.PIN if visit.card else before)

    def _sign_in(self, visit: Visit, sighting: Sighting) -> Flow[Outcome]:
        quiet = self._seconds() - self._failed_at
        if quiet > FORGET_SECONDS:
            self._failures = 0
        beyond = min(self._failures - FREE_FAILURES, 10)
        if beyond >= 0 and quiet < min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2**beyond):
            # Recognised or not, the answer is the same; otherwise trying could go on.
            return self._flows.refuse(Refusal(Code.LOCKED_OUT, field="eye"))
        answer: SignedIn | Refusal = Refusal(sighting.refusal or Code.UNKNOWN_EYE)
        if sighting.eye:
            answer = yield SignIn(visit.card, eye=sighting.eye)
        if isinstance(answer, SignedIn):
            self._failures = 0
            return (yield from self._flows.admit(visit, answer))
        if answer.code is Code.UNKNOWN_EYE:
            self._failures, self._failed_at = self._failures + 1, self._seconds()
        return self._flows.refuse(answer)

    def _choose(self, visit: Visit, member: SignedIn, name: str) -> Flow[Outcome | None]:
        who = member.member_id
        match visit.screen, name:
            case Screen.BORROW | Screen.ACCOUNT, Action.OPTIONS:
                return (yield from self._options(who)) or TAPPED
            case Screen.OPTIONS, Action.BACK:
                visit.show(Screen.ACCOUNT if visit.account else Screen.BORROW)
            case Screen.OPTIONS, Action.LINK_ID:
                visit.show(Screen.LINK_ID)
            case Screen.OPTIONS, Action.UNLINK_ID:
                return (yield from self._change(UnlinkId(who), Hint.ID_UNLINKED))
            case Screen.OPTIONS, Action.ENROL if self._eye != "off":
                visit.show(Screen.CONSENT)
            case Screen.OPTIONS, Action.ERASE_EYE:
                return (yield from self._change(EraseEye(who), Hint.EYE_ERASED))
            case Screen.CONSENT, Action.AGREE:
                visit.show(Screen.ENROL, Purpose(who))
            case Screen.PIN, Action.OK if visit.pin:
                pin, visit.pin = visit.pin, ""
                consent = self._flows.around.paperwork.consent()
                request = EnrolEye(who, visit.templates, consent, pin)
                return (yield from self._change(request, Hint.EYE_ENROLLED))
            case screen, Action.BACK | Action.CANCEL if screen in _CHOOSING:
                visit.show(Screen.OPTIONS)
            case _:
                return None
        return TAPPED

    def _options(self, member_id: int) -> Flow[Outcome | None]:
        answer: Credentials | Refusal = yield GetCredentials(member_id)
        if isinstance(answer, Refusal):
            return self._flows.refuse(answer)
        self._flows.visit.credentials = answer
        self._flows.visit.show(Screen.OPTIONS)
        return None

    def _change(self, request: Operation[None], done: Hint) -> Flow[Outcome]:
        visit = self._flows.visit
        assert visit.member
        if refusal := (yield request):
            return self._flows.refuse(refusal)
        if outcome := (yield from self._options(visit.member.member_id)):
            return outcome
        visit.latest = done
        return DONE
