"""What a copy of a kiosk's or a desk's token can get from a real server."""

import json
import shutil
from contextlib import closing
from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.credentials import EnrolEye, LinkId, ListEyes, ReadEyes
from circulation.operations.kiosks import ClaimToken, ListKiosks
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.members import RemoveMember
from circulation.operations.offline import Event, RecordEvents
from circulation.operations.signing_in import SignIn, SignOn
from circulation.operations.staff import SaveStaff, Staff
from circulation.security.keys import KioskKey, seal_to
from circulation.store.replicated import REPLICATED
from circulation.terms import EventKind
from circulation.upkeep.scheduler import nightly_batches
from kiosk.desk.connection import DeskConnection
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation, real_time
from tests.branch import Network
from tests.circulation.server.asking import post
from tests.economies import EXHAUSTIVE

PIN, PASSWORD, TEMPLATE = "4821", "a long password", "VGVtcGxhdGU="
EVERYTHING = {"pins", "key", "templates", "eye rows", "id rows", "sign-in by eye"}


@pytest.fixture
def network(library, tmp_path):
    with Network(library, tmp_path, signin__eye="alone") as network:
        yield network


@pytest.fixture
def card(library):
    card = library.member(pin=PIN)
    library.do(EnrolEye(card, (TEMPLATE,), "I agree."))
    library.do(LinkId(card, "CAMPUS-1"))
    return card


def leaked(network, token, **headers):
    """Tries every route as 0.2.0 and as this release, and names what came back."""
    key = (network.server.library.folder / "keys" / "library.key").read_text().strip()
    found = set()
    for protocol in None, 3:

        def ask(route, protocol=protocol, **body):
            return post(network.server, route, body, token, Lendpoint_Protocol=protocol, **headers)

        cursor = ask("read-changes").json["result"]["cursor"]
        changes = ask("read-changes", cursor=cursor, touched=[[name, 1] for name in REPLICATED])
        pages = [ask("read-rows", table=name).json["result"] for name in REPLICATED]
        pages += changes.json["result"]["rows"]
        assert len(pages) == 2 * len(REPLICATED)
        text = json.dumps([pages, ask("get-terms").json, ask("read-eyes", ids=[1]).json])
        signs = {
            "pins": "argon2" in text,
            "key": key in text,
            "templates": TEMPLATE in text,
            "eye rows": any(page["rows"] for page in pages if page["table"] == "eyes"),
            "id rows": any(page["rows"] for page in pages if page["table"] == "linked_ids"),
            "sign-in by eye": ask("sign-in", card="", eye=1).status == 200,
        }
        found |= {name for name, is_there in signs.items() if is_there}
    return found


def offline(backend, request):
    """Syncs, and gives the code that the replica then answers with."""
    backend.sync_service.cut = False
    backend.sync_service.sync()
    backend.sync_service.cut = True
    answer = backend.call(request)
    assert backend.status.offline
    return getattr(answer, "code", "ok")


def desk_in(branch):
    return closing(
        DeskConnection(Installation(branch.folder, Settings(**branch.sections())), real_time)
    )


def test_after_first_contact_a_copy_of_the_token_yields_nothing(network, branch, library, card):
    assert leaked(network, branch.token) == EVERYTHING
    assert "weaker" in library.run("kiosk", "list").out
    listed = library.run("kiosk", "list", "--json").json
    assert (listed["kiosks"][0]["weaker"], listed["fleet"][0]["weaker"]) == (True, True)

    assert branch.run("sync").code == 0

    assert leaked(network, branch.token) == set()
    assert "weaker" not in library.run("kiosk", "list").out
    assert (branch.folder / "keys" / "kiosk.key").stat().st_mode & 0o077 == 0
    backend = branch.backend()
    assert backend.call(SignIn("", eye=1)).card == card
    assert offline(backend, SignIn(card, PIN)) == offline(backend, SignIn("", eye=1)) == "ok"
    assert offline(backend, SignIn(card, "0000")) == "wrong_pin"
    assert backend.sync_service.read_locally(ReadEyes((1,)))[0].templates == (TEMPLATE,)

    signed = [each for each in branch.proxy.passed if "Lendpoint-Signature" in each[1]]
    assert (
        leaked(network, branch.token, Lendpoint_Signature=signed[-1][1]["Lendpoint-Signature"])
        == set()
    )
    rows = next(each for each in signed if b'"members"' in each[2])
    body = branch.proxy.forward(*rows[:3])[2]
    assert json.loads(body)["result"]["sealed"]
    assert b"argon2" not in body


def test_a_second_machine_works_online_until_staff_reset_the_claim(network, branch, library, card):
    first, book = branch.backend(), library.copy()
    other = network.branch("Other")
    other.token = branch.token
    second = other.backend()
    assert second.call(SignIn(card, PIN)).card == card
    assert second.call(Checkout(card, book)).due
    assert second.call(ClaimToken()).code == second.call(ClaimToken(desk=True)).code == "in_use"
    assert offline(second, SignIn(card, PIN)) == "offline_unavailable"
    assert "kiosk reset" in other.run("doctor").out
    assert "kiosk reset" in other.run("sync").err

    assert library.run("kiosk", "reset", "Lobby").code == 0
    assert leaked(network, branch.token) == set()
    assert offline(second, SignIn(card, PIN)) == "ok"
    assert offline(first, SignIn(card, PIN)) == "offline_unavailable"


@pytest.mark.parametrize("kind", [EventKind.RIGHT_PIN, EventKind.CHECKOUT])
def test_only_the_kiosks_own_events_clear_a_count_of_wrong_pins(
    network, branch, library, card, kind
):
    assert branch.run("sync").code == 0
    book, copied = library.copy(), network.server.backend(branch.token)
    own = network.server.backend(branch.token, key_file=branch.folder / "keys" / "kiosk.key")

    def tries_left_after_an_event_from(sender):
        at = datetime.now(UTC) + timedelta(3650)  # the server takes it as now
        event = Event(uuid4().hex, kind, at, book, card, at.date())
        assert sender.call(RecordEvents((event,))) == 1
        return copied.call(SignIn(card, "0000")).limit

    assert copied.call(SignIn(card, "0000")).limit == 4
    assert tries_left_after_an_event_from(copied) == 3
    assert len(library.do(GetAccount(card)).loans) == (kind is EventKind.CHECKOUT)
    assert tries_left_after_an_event_from(own) == 4


def test_a_kiosks_backup_keeps_its_claim(branch, card, tmp_path):
    branch.run("sync")
    file = branch.run("backup", "--to", tmp_path / "stick", "--json").json["file"]
    shutil.rmtree(branch.folder)
    assert branch.run("restore", file).code == 0
    assert offline(branch.backend(), SignIn(card, PIN)) == "ok"


@pytest.mark.parametrize("added_for_a_desk", [False, True])
def test_a_desks_token_yields_nothing_and_it_still_enrols_eyes(
    network, branch, library, card, added_for_a_desk
):
    library.do(SaveStaff(Staff("ann", "Ann"), PASSWORD))
    if added_for_a_desk:
        branch.token = library.run("kiosk", "add", "Front", "--desk", "--json").json["token"]
        assert leaked(network, branch.token) == set()
    with desk_in(branch) as desk:
        desk.call(SignOn("ann", PASSWORD))
        with closing(desk.eye_source()) as source:
            assert source.call(ListEyes()) == ((1, 1),)
            assert source.call(ReadEyes((1,)))[0].templates == (TEMPLATE,)
    thief = network.branch("Thief")
    thief.token = branch.token
    assert offline(thief.backend(), SignIn(card, PIN)) == "offline_unavailable"
    assert leaked(network, branch.token) == set()

    beside_the_desk = branch.backend()
    with desk_in(branch) as desk:
        desk.call(GetPolicy())
    expected = "offline_unavailable" if added_for_a_desk else "ok"
    assert offline(beside_the_desk, SignIn(card, PIN)) == expected
    assert library.do(ListKiosks())[-2].claim == ("desk_only" if added_for_a_desk else "kiosk")


@pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"][: 1 + EXHAUSTIVE])
def test_the_library_chooses_whose_pins_are_checked_offline(network, branch, library, card):
    stranger, book, policy = library.member(pin=PIN), library.copy(), library.do(GetPolicy())
    library.do(Checkout(stranger, book))
    backend, porch = branch.backend(), network.branch("Porch").backend()

    def choose(pins):
        library.do(SetPolicy(f'{policy}\n[offline]\npins = "{pins}"\nrecent_days = 30\n'))

    def checked(backend=backend):
        return [each for each in (card, stranger) if offline(backend, SignIn(each, PIN)) == "ok"]

    def online(request):
        backend.sync_service.cut = False
        backend.sync_service.sync()
        return backend.call(request)

    assert checked() == [card, stranger]
    choose("none")
    assert checked() == []
    assert b"argon2" not in b"".join(p.read_bytes() for p in branch.folder.glob("replica.db*"))
    for _ in range(6):
        refusal = backend.call(SignIn(stranger, "0000"))
        assert (refusal.code, refusal.field) == ("offline_unavailable", "pin")
    assert backend.sync_service.journal.entries() == []
    assert backend.call(Return(book)).item.barcode == book

    choose("recent")
    assert online(SignIn(stranger, "0000")).limit == 4
    assert online(SignIn(card, PIN)).card == card
    assert (checked(), checked(porch)) == ([card], [])
    library.now = datetime.now(UTC) + timedelta(29)
    list(nightly_batches(library.operator))
    assert checked() == [card]
    library.now += timedelta(3)
    list(nightly_batches(library.operator))
    assert checked() == []
    online(SignIn(card, PIN))
    library.do(RemoveMember(card))
    assert library.run("check").code == 0


def test_only_its_own_key_opens_what_is_sealed():
    mine, other = KioskKey(b"a" * 32), KioskKey(b"b" * 32)
    sealed = seal_to(mine.public, "secret")
    assert (mine.open(sealed), other.open(sealed)) == ("secret", None)
    assert mine.open(sealed[:-8] + "AAAAAAA=") is mine.open("not sealed") is None
