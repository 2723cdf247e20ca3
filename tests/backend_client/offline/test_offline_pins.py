"""Wrong PINs at a kiosk whose server fails, through a real server and a real network hop."""

import pytest

from circulation.operations.offline import ListReviews
from circulation.operations.signing_in import SignIn
from tests.circulation.asking import outcome

PIN = "4821"
pytestmark = pytest.mark.only_on("sqlite")


def test_only_five_in_a_row_lock_across_an_outage(library, branch):
    card = library.member(pin=PIN)
    backend = branch.backend()
    assert [backend.call(SignIn(card, "0000")).limit for _ in "12"] == [4, 3]
    branch.proxy.always("reset")
    for _ in range(4):
        heard = [outcome(backend.call(SignIn(card, pin))) for pin in ("0000", PIN)]
        assert heard == ["wrong_pin", "ok"]
    # A 0.2.0 server is sent no right PIN, so it must not be sent the typos either.
    assert {entry.event.kind for entry in backend.sync_service.journal.entries()} == {"right_pin"}
    branch.proxy.always(None)
    backend.sync_service.sync()
    assert backend.call(SignIn(card, "0000")).limit == 4


@pytest.mark.parametrize("afresh", [False, True], ids=["changes", "new copy"])
@pytest.mark.parametrize("fault", ["error", "lose_reply"])
def test_a_refresh_neither_wipes_nor_doubles_the_kiosks_count(library, branch, fault, afresh):
    card = library.member(pin=PIN)
    backend = branch.backend()
    branch.proxy.always("reset")
    assert [backend.call(SignIn(card, "0000")).limit for _ in "12"] == [4, 3]
    branch.proxy.fault = lambda path: fault if "record-events" in path else None
    if afresh:
        backend.sync_service._refresher._follow_changes = lambda terms: False
    backend.sync_service.sync()
    assert len(backend.sync_service.journal.entries()) == 2
    branch.proxy.always("reset")
    assert backend.call(SignIn(card, "0000")).limit == 2


def test_an_offline_kiosk_slows_itself_and_staff_hear_of_it_later(library, branch):
    cards = [library.member(pin=PIN) for _ in range(11)]
    backend = branch.backend()
    branch.proxy.always("reset")
    heard = [outcome(backend.call(SignIn(card, "1234"))) for card in cards]
    assert heard == ["wrong_pin"] * 10 + ["locked_out"]
    branch.proxy.always(None)
    backend.sync_service.sync()
    assert [(each.kiosk, each.reason) for each in library.do(ListReviews())] == [
        ("Lobby", "locked_out")
    ]
