"""The table that says what each button does, and flows run with no machine around them."""

from itertools import product

import pytest

from circulation.operations.signing_in import Identified, Identify, SignIn
from circulation.refusals import Code, Refusal
from kiosk.borrower.visit.browsing import SearchMode, Tab
from kiosk.borrower.visit.flow import ScanEvent, TapEvent
from kiosk.borrower.visit.routing import TAP_ROUTES, Who, index_routes, route
from kiosk.borrower.visit.state import Visit, VisitContext
from kiosk.borrower.visit.view import Action, Screen
from kiosk.ui import inputs
from kiosk.ui.preferences import Aid, Preferences

BUTTONS = *Action, *Tab, *SearchMode, *Aid


@pytest.mark.parametrize(
    ("name", "event"),
    [
        ("7", TapEvent(Action.DIGIT, "7")),
        ("renew:300", TapEvent(Action.RENEW, "300")),
        ("holds", TapEvent(Tab.HOLDS)),
        ("script", TapEvent(None)),
        (inputs.key_tap(":"), TapEvent(Action.KEY, ":")),
        (inputs.ERASE, TapEvent(Action.ERASE)),
        (inputs.CLEAR, TapEvent(Action.CLEAR)),
        (inputs.OK, TapEvent(Action.OK)),
        (inputs.MORE, TapEvent(Action.MORE)),
    ],
)
def test_a_buttons_name_is_read_as_an_event(name, event):
    assert TapEvent.named(name) == event


def test_every_button_has_its_own_name_and_a_route():
    assert len(set(BUTTONS)) == len(BUTTONS)
    routed = {button for _, button, _ in index_routes(TAP_ROUTES)}
    # Any tap ends the summary and the timeout's warning, so theirs need no route.
    assert set(BUTTONS) - routed == {Action.DONE, Action.MORE_TIME}


def test_two_routes_for_one_tap_are_an_error():
    with pytest.raises(ValueError, match="Two routes"):
        index_routes([*TAP_ROUTES, ([Screen.PIN], [Action.OK], Who.MEMBER, print)])


def play(context, event, *answers):
    """Runs an event's flow to its end, and gives the requests that it made."""
    flow, requests = route(context, event), []
    for answer in None, *answers:
        try:
            requests.append(flow.send(answer))
        except StopIteration:
            return requests
    raise AssertionError(f"It waits for {requests[-1]}.")


@pytest.fixture
def context():
    return VisitContext(None, float, "", True, "off", Preferences(), Preferences())


def test_a_wrong_pin_clears_the_pad_and_keeps_the_card(context):
    assert play(context, ScanEvent(["21"]), Identified("21", None)) == [Identify("21")]
    for name in "1", "2", "9", Action.ERASE:
        play(context, TapEvent.named(name))
    assert play(context, TapEvent(Action.OK), Refusal(Code.WRONG_PIN)) == [SignIn("21", "12")]
    view = context.visit.view()
    assert (view.screen, view.pin_length) == (Screen.PIN, 0)
    assert view.latest.refusal.code is Code.WRONG_PIN


def test_no_two_taps_of_a_guest_reach_the_library(context):
    for first, second in product(BUTTONS, repeat=2):
        assert play(context, TapEvent(first, "1")) == []
        if (context.visit.screen, second) != (Screen.RETURN, Action.FINISH):
            assert play(context, TapEvent(second, "1")) == []
        context.visit = Visit()
