"""Wrong PINs and passwords: their true order, the terminal that makes many, and unknown logins."""

from datetime import UTC, datetime, timedelta
from itertools import permutations

import pytest

from circulation.members.signin.lockout import tally
from circulation.operations.cards import IssueCard, ReportCardLost, SetPin, Unlock
from circulation.operations.fleet import ListFleet
from circulation.operations.lending import Return
from circulation.operations.offline import ListReviews, SettleReview
from circulation.operations.self_service import KeepHistory
from circulation.operations.signing_in import SignIn, SignOn
from circulation.operations.staff import SaveStaff, Staff
from circulation.policies.policy import LockoutPolicy
from tests.circulation.asking import PASSWORD, lend, nightly, outcome
from tests.circulation.plain_sql import query
from tests.circulation.replication.centre import Centre

PIN = "4821"
sqlite_only = pytest.mark.only_on("sqlite")


@pytest.fixture
def centre(library):
    library.member(card="ADA", pin=PIN)
    made = Centre(library.at("2027-03-10T12:00"))
    yield made
    made.engine.store.close()


def wrong(centre, *times, card="ADA"):
    return [centre.event("wrong_pin", f"2027-03-10T{at}", card=card) for at in times]


def right(centre, at):
    return centre.event("right_pin", f"2027-03-10T{at}", card="ADA")


def tries_left(centre, card="ADA"):
    """After one more typo. None while the card is locked."""
    return centre.online(SignIn(card, "0000")).limit


def members(library, count):
    return [library.member(card=f"CARD{n}", pin=PIN) for n in range(count)]


def test_a_guess_made_during_a_lock_does_not_count():
    at = [datetime(2027, 3, 1, tzinfo=UTC) + timedelta(minutes=n) for n in (0, 1, 2, 3, 4, 18, 19)]
    assert tally(reversed(at), LockoutPolicy()) == (1, at[-1])


@sqlite_only
@pytest.mark.parametrize("proof", ["right_pin", "checkout", "renewal"])
def test_typos_in_four_offline_visits_are_not_in_a_row(centre, proof):
    item = lend(centre.library.at("2027-03-09"), "ADA")
    centre.library.at("2027-03-10T12:00")
    for minute in "51", "53", "55", "57":
        then = centre.event(proof, f"2027-03-10T11:{minute}:30", item, "ADA", "2027-04-20")
        centre.upload(*wrong(centre, f"11:{minute}"), then)
    assert tries_left(centre) == 4


@sqlite_only
def test_journals_give_one_count_in_whatever_order_they_arrive(centre):
    for number, order in enumerate(permutations(range(3))):
        card = centre.library.member(card=f"CARD{number}")
        journals = [
            wrong(centre, "11:50", "11:51", "11:52", "11:56", card=card),
            wrong(centre, "11:53", "11:57", card=card),
            [centre.event("right_pin", "2027-03-10T11:55", card=card)],
        ]
        for each in order:
            centre.upload(*journals[each])
        assert tries_left(centre, card) == 2, order


def test_offline_and_online_guesses_are_in_one_row_until_a_right_pin_parts_them(centre):
    assert [tries_left(centre) for _ in "123"] == [4, 3, 2]
    centre.upload(*wrong(centre, "11:50", "11:51"))
    assert outcome(centre.online(SignIn("ADA", PIN))) == "locked_out"
    centre.upload(right(centre, "11:55"))
    assert tries_left(centre) == 1


@sqlite_only
@pytest.mark.parametrize("keeps_history", [True, False])
@pytest.mark.parametrize("since", [SignIn("ADA", PIN), Unlock("ADA"), SetPin("ADA", "7777")])
def test_a_late_guess_counts_for_nothing_once_the_row_has_ended(centre, since, keeps_history):
    library = centre.library.at("2027-03-10T12:10")
    library.terminal("Desk", operator=True).call(since)
    library.do(KeepHistory("ADA", keeps_history))
    library.do(Return(lend(library, "ADA")))
    library.at("2027-03-10T12:12")
    centre.upload(*wrong(centre, *["12:05"] * 5, "12:11"))
    assert tries_left(centre) == 3


@sqlite_only
def test_a_lock_that_has_run_out_does_not_come_back(centre):
    centre.upload(*wrong(centre, *["12:00"] * 5))
    centre.library.at("2027-03-10T13:00")
    assert [tries_left(centre) for _ in "123"] == [4, 3, 2]
    centre.upload(*wrong(centre, "12:01", "12:02"))
    assert tries_left(centre) == 1


@sqlite_only
def test_guesses_at_a_lost_card_leave_the_new_one_alone(centre):
    centre.library.do(ReportCardLost("ADA"))
    centre.library.do(IssueCard(1, "NEW"))
    centre.upload(*wrong(centre, *["12:00"] * 5))
    assert tries_left(centre, "NEW") == 4


def test_a_count_outlasts_the_times_of_its_guesses(centre):
    library = centre.library.at("2020-01-01")
    assert [tries_left(centre) for _ in "123"] == [4, 3, 2]
    nightly(library.at("2027-03-10T12:00"))
    assert query(library, "SELECT count(*) FROM guesses") == [(0,)]
    centre.upload(*wrong(centre, "12:00"))
    assert tries_left(centre) == 0


def test_one_journal_locks_three_cards_at_most_and_staff_are_told(centre):
    library = centre.library
    cards = members(library, 10)
    centre.upload(*(each for card in cards for each in wrong(centre, *["12:00"] * 5, card=card)))
    heard = [outcome(library.terminal().call(SignIn(card, PIN))) for card in cards]
    assert heard == ["locked_out"] * 3 + ["ok"] * 7
    [entry] = library.do(ListReviews())
    assert (entry.kiosk, entry.reason, entry.card) == ("Lobby", "locked_out", "")


def test_one_pin_on_many_cards_slows_that_terminal_alone_and_raises_one_alert(library):
    *cards, honest = members(library, 12)
    kiosk = library.terminal("Porch")
    heard = [kiosk.call(SignIn(card, "1234")) for card in cards]
    assert [each.code for each in heard] == ["wrong_pin"] * 10 + ["locked_out"]
    assert kiosk.call(SignIn(honest, PIN)) == heard[-1]
    assert outcome(library.terminal().call(SignIn(honest, PIN))) == "ok"

    library.now += timedelta(seconds=30)
    heard = [outcome(kiosk.call(SignIn(honest, pin))) for pin in (PIN, PIN, "1234", PIN)]
    assert heard == ["ok", "ok", "wrong_pin", "locked_out"]
    [entry], [porch] = library.do(ListReviews()), library.do(ListFleet())
    assert (porch.name, porch.condition, porch.faults) == ("Porch", "faulty", (entry.detail,))
    [said] = (each for each in library.run("doctor", "--json").json if each["check"] == "guessing")
    assert (said["status"], "at Porch" in said["detail"]) == ("warn", True)
    library.do(SettleReview(entry.id))
    assert library.do(ListFleet())[0].faults == ()

    library.now += timedelta(minutes=16)
    assert [outcome(kiosk.call(SignIn(card, "1234"))) for card in cards[:2]] == ["wrong_pin"] * 2


@sqlite_only
def test_a_busy_kiosk_where_everyone_mistypes_is_not_slowed(library):
    kiosk = library.terminal()
    for card in members(library, 20):
        heard = [outcome(kiosk.call(SignIn(card, pin))) for pin in ("1", "2", "3", PIN)]
        assert heard == ["wrong_pin"] * 3 + ["ok"]
    assert library.do(ListReviews()) == ()


@sqlite_only
def test_a_spray_made_offline_is_listed_when_the_journal_comes(centre):
    cards = members(centre.library, 10)
    centre.library.at("2027-03-11")
    centre.upload(*(each for card in cards for each in wrong(centre, "12:30", card=card)))
    assert centre.reasons() == ["locked_out"]


@sqlite_only
def test_false_right_pins_buy_a_terminal_no_endless_guessing(centre):
    heard = []
    for _ in range(15):
        heard += [outcome(centre.online(SignIn("ADA", "0000"))) for _ in range(4)]
        centre.upload(right(centre, "12:00"))
    assert (heard.count("wrong_pin"), centre.reasons()) == (50, ["locked_out"])


def test_wrong_passwords_lock_a_login_at_one_terminal_whether_or_not_it_exists(library):
    account = library.do(SaveStaff(Staff("kim", "Kim Lee", "admin"), PASSWORD))
    porch, office = library.terminal("Porch"), library.terminal("Office")
    real, unknown = ([porch.call(SignOn(who, "x")) for _ in range(7)] for who in ("kim", "kit"))
    assert real == unknown
    assert [each.code for each in real] == ["wrong_password"] * 5 + ["locked_out"] * 2
    assert outcome(office.call(SignOn("kim", PASSWORD))) == "ok"
    assert outcome(porch.call(SignOn("KIM", PASSWORD))) == "locked_out"
    library.do(SaveStaff(account, "another password"))
    assert outcome(porch.call(SignOn("kim", "another password"))) == "ok"
    library.now += timedelta(minutes=15)
    assert outcome(porch.call(SignOn("kit", "x"))) == "wrong_password"


@sqlite_only
def test_guessing_a_password_from_many_terminals_is_bounded(library):
    library.do(SaveStaff(Staff("kim", "Kim Lee", "admin"), PASSWORD))
    checked = {"kim": [], "kit": []}
    for number in range(40):
        terminal = library.terminal(f"Kiosk {number}")
        for login, counts in checked.items():
            heard = [outcome(terminal.call(SignOn(login, "x"))) for _ in range(4)]
            counts.append(heard.count("wrong_password"))
        if number == 10:
            assert outcome(library.terminal("Office").call(SignOn("kim", PASSWORD))) == "ok"
    assert checked["kim"] == checked["kit"] == [4] * 5 + [1] * 30 + [0] * 5


@sqlite_only
def test_a_password_typed_as_a_login_is_kept_nowhere(centre):
    heard = [centre.online(SignOn(login, "x"), None, login[-1] * 32) for login in ("hunter2", "k3")]
    assert [each.code for each in heard] == ["wrong_password"] * 2
    on_disk = b"".join(path.read_bytes() for path in centre.library.folder.glob("library.db*"))
    assert b"hunter2" not in on_disk
    # Nor a hash against which guesses at it could be tried.
    assert len(query(centre.library, "SELECT DISTINCT fingerprint FROM requests")) == 1
    assert query(centre.library, "SELECT DISTINCT length(login_hash) FROM guesses") == [(5,)]
