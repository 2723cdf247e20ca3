"""A kiosk whose server fails, through a real server and a real network hop."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import timedelta

import pytest
from argon2 import PasswordHasher
from argon2.exceptions import Argon2Error, InvalidHashError

from backend_client.http import OutageError, RevokedError
from circulation.errors import StoreError
from circulation.operations.accounts import ListCopyLoans
from circulation.operations.cards import ReportCardLost, SetPin
from circulation.operations.closed_days import ClosedDay, SaveClosedDay
from circulation.operations.copies import GetCopy, RemoveCopy
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.members import GetMember, RemoveMember, SaveMember
from circulation.operations.offline import ListReviews
from circulation.operations.signing_in import Identify, SignIn, SignOut
from circulation.store.database import Store
from circulation.upkeep import revocations
from tests.proxy import HEARD, UNHEARD
from tests.serving import add_kiosk

PIN = "4821"


@pytest.fixture
def card(library, network):
    return library.member(pin=PIN)


def code(answer):
    return getattr(answer, "code", "ok")


def reconnect(branch, backend):
    branch.proxy.always(None)
    backend.sync_service.sync()
    assert (backend.status.offline, backend.sync_service.journal.entries()) == (False, [])


def in_file(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        return db.execute(statement).fetchall()


def test_every_kind_of_outage_in_mid_visit_makes_one_loan_and_waits_once(branch, library, card):
    books = {fault: (library.copy(), library.copy()) for fault in UNHEARD + HEARD}
    for fault, (first, second) in books.items():
        backend = branch.backend(timeout=1.5)
        backend.call(SignIn(card, PIN))
        asked = []
        branch.proxy.fault = lambda path, fault=fault, asked=asked: asked.append(path) or fault

        assert code(backend.call(Checkout(card, first))) == "ok", fault
        tries = len(asked)
        assert code(backend.call(Checkout(card, second))) == "ok"

        assert (backend.status.offline, len(asked)) == (True, tries)
        reconnect(branch, backend)
        assert [len(library.do(ListCopyLoans(book))) for book in (first, second)] == [1, 1], fault
    assert library.do(ListReviews()) == ()


def test_a_renewal_whose_reply_was_lost_counts_once(branch, library, card):
    book = library.copy()
    library.do(Checkout(card, book))
    backend = branch.backend()
    backend.call(SignIn(card, PIN))
    branch.proxy.always("lose_reply")
    shown = backend.call(Renew(card, book)).due
    reconnect(branch, backend)
    [loan] = library.do(ListCopyLoans(book))
    assert (loan.renewals, loan.due) == (1, shown)


def test_a_lost_reply_that_the_replica_then_refuses_leaves_no_loan(branch, library, card):
    backend = branch.backend()
    new_book = library.copy()
    backend.call(SignIn(card, PIN))
    branch.proxy.always("lose_reply")
    assert code(backend.call(Checkout(card, new_book))) == "unknown_item"
    assert library.do(GetCopy(new_book)).status == "on_loan"
    reconnect(branch, backend)
    assert library.do(GetCopy(new_book)).status == "available"


def test_a_session_that_the_server_has_ended_is_no_outage(branch, library, card):
    first, second = library.copy(), library.copy()
    backend = branch.backend()
    backend.call(SignIn(card, PIN))

    def checkout_in_ended_session(book):
        with closing(Store(library.url)) as store, store.writing() as db:
            revocations.end_sessions(db)
        return code(backend.call(Checkout(card, book)))

    assert checkout_in_ended_session(first) == "ok"
    library.do(ReportCardLost(card))
    assert checkout_in_ended_session(second) == "card_lost"
    statuses = [library.do(GetCopy(book)).status for book in (first, second)]
    assert statuses == ["on_loan", "available"]
    assert backend.sync_service.journal.entries() == []


def test_what_was_just_done_online_counts_offline(branch, library, card):
    library.do(SaveMember(replace(library.do(GetMember(card)), loan_limit=1)))
    first, second = library.copy(), library.copy()
    backend = branch.backend()
    backend.call(SignIn(card, PIN))
    backend.call(Checkout(card, first))
    branch.proxy.always("reset")
    assert code(backend.call(Checkout(card, second))) == "limit_reached"


def test_a_kiosk_starts_and_lends_while_the_server_is_down(network, branch, library, card):
    book = library.copy()
    branch.backend().close()
    network.server.kill()
    first = branch.backend(synced=False)
    first.call(SignIn(card, PIN))
    assert code(first.call(Checkout(card, book))) == "ok"
    first.close()

    second = branch.backend(synced=False)
    second.call(SignIn(card, PIN))
    assert code(second.call(Checkout(card, book))) == "already_yours"
    down = branch.run("sync", "--json")
    assert (down.code, down.json["sent"], down.json["pending"]) == (1, 0, 1)

    network.server.start()
    assert branch.run("sync", "--json").json == {"sent": 1, "pending": 0}
    assert branch.run("sync", "--json").json == {"sent": 0, "pending": 0}
    assert len(library.do(ListCopyLoans(book))) == 1


def test_past_its_greatest_age_the_replica_only_takes_returns(branch, library, card):
    out, free = library.copy("Out"), library.copy()
    library.do(Checkout(card, out))
    backend = branch.backend(max_age_hours=2)
    branch.proxy.always("reset")
    branch.clock.advance(7100)
    assert code(backend.call(SignIn(card, PIN))) == "ok"
    branch.clock.advance(200)

    assert code(backend.call(Checkout(card, free))) == "offline_unavailable"
    assert code(backend.call(SignIn(card, PIN))) == "offline_unavailable"
    assert backend.call(Return(out)).item.title == "Out"
    assert (backend.offers(Return), backend.offers(Checkout)) == (True, False)


def test_with_no_replica_returns_are_taken_on_trust(branch, library, card):
    book = library.copy()
    library.do(Checkout(card, book))
    branch.proxy.always("reset")
    backend = branch.backend(synced=False)
    scans = book, "NO-SUCH-BOOK", card, "?", "9780306406157"
    assert [code(backend.call(Return(label))) for label in scans] == [
        *("ok", "ok", "unknown_item", "unknown_item", "isbn_not_item")
    ]
    assert code(backend.call(SignIn(card, PIN))) == "offline_unavailable"
    reconnect(branch, backend)
    assert library.do(GetCopy(book)).status == "available"
    [entry] = library.run("review", "--json").json
    assert (entry["reason"], entry["barcode"]) == ("unknown_item", "NO-SUCH-BOOK")
    assert "No copy has this barcode" in library.run("review").out
    assert library.run("review", "--settle", entry["id"]).code == 0
    assert library.run("review", "--json").json == []


def test_a_revoked_token_is_no_outage_even_after_the_cable_is_pulled(branch, library, card):
    book = library.copy()
    backend = branch.backend()
    branch.proxy.always("reset")
    backend.call(SignIn(card, PIN))
    backend.call(Checkout(card, book))
    library.do(RevokeKiosk("Lobby"))
    branch.proxy.always(None)
    with pytest.raises(RevokedError):
        backend.sync_service.sync()

    branch.proxy.always("reset")
    for kiosk in backend, branch.backend(synced=False):
        with pytest.raises(RevokedError):
            kiosk.call(Return(book))
    assert not (branch.folder / "replica.db").exists()

    branch.proxy.always(None)
    branch.token = add_kiosk(library)
    assert code(branch.backend().call(Identify(book))) == "ok"
    assert library.do(GetCopy(book)).status == "on_loan"


@pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"])
def test_a_refresh_fetches_only_changes_and_follows_all_of_them(branch, library, card):
    books = [library.copy(f"Volume {number}") for number in range(2)]
    lost, gone = library.member(pin=PIN), library.member(pin=PIN)
    backend = branch.backend()
    branch.proxy.passed.clear()
    library.do(SetPin(card, "1357"))
    library.do(ReportCardLost(lost))
    library.do(RemoveMember(gone))
    library.do(RemoveCopy(books[0]))
    due = library.now.date() + timedelta(30)
    library.do(SaveClosedDay(ClosedDay(first_day=due)))

    backend.sync_service.sync()

    assert [path for path, *_ in branch.proxy.passed] == ["/v1/get-terms", "/v1/read-changes"]
    backend.sync_service.sync()
    assert branch.proxy.passed[-1][-1] < 200, "with no change, next to nothing is sent"
    branch.proxy.always("reset")
    tries = (card, PIN), (lost, PIN), (gone, PIN), (card, "1357")
    assert [code(backend.call(SignIn(*each))) for each in tries] == [
        *("wrong_pin", "card_lost", "unknown_card", "ok")
    ]
    assert code(backend.call(Checkout(card, books[0]))) == "unknown_item"
    assert backend.call(Checkout(card, books[1])).due == due + timedelta(1)


def test_one_bad_event_blocks_nothing_and_a_refresh_does_not_undo_it(branch, library, card):
    books = [library.copy() for _ in range(3)]
    backend = branch.backend()
    branch.proxy.always("reset")
    backend.call(SignIn(card, PIN))
    for book in books:
        backend.call(Checkout(card, book))
    backend.call(SignOut())
    in_file(branch.folder / "journal.db", "UPDATE entries SET id = '!' WHERE number = 2")
    in_file(branch.folder / "journal.db", "UPDATE entries SET wall = 'noon' WHERE number = 3")

    branch.proxy.always(None)
    backend.sync_service.sync()

    assert [library.do(GetCopy(book)).status for book in books] == [*["available"] * 2, "on_loan"]
    assert (backend.status.offline, backend.sync_service.journal.pending()) == (False, 2)
    branch.proxy.always("reset")
    assert backend.call(Identify(books[0])).item.status == "on_loan"


def test_a_server_that_reads_but_cannot_write_stays_offline(branch, library, card):
    book = library.copy()
    backend = branch.backend()
    branch.proxy.fault = lambda path: None if "terms" in path or "read" in path else "error"
    backend.call(Return(book))
    with pytest.raises(OutageError):
        backend.sync_service.sync()
    assert (backend.status.offline, backend.sync_service.journal.pending()) == (True, 1)


def overwrite(path):
    path.write_bytes(b"\xff" * 50_000)


def scribble(path):
    data = path.read_bytes()
    path.write_bytes(data[:8192] + b"\xff" * (len(data) - 8192))


def test_a_damaged_replica_is_rebuilt_and_the_journal_is_kept(branch, library, card):
    replica = branch.folder / "replica.db"
    for damage in (
        overwrite,
        scribble,
        lambda path: path.write_bytes(b""),
        lambda path: path.unlink(),
        lambda path: in_file(path, "DROP TABLE cards"),
        lambda path: (branch.folder / "keys" / "replica.key").unlink(),
    ):
        book = library.copy()
        backend = branch.backend()
        branch.proxy.always("reset")
        backend.call(SignIn(card, PIN))
        assert code(backend.call(Checkout(card, book))) == "ok"
        backend.close()
        damage(replica)

        backend = branch.backend(synced=False)
        assert code(backend.call(SignIn(card, PIN))) == "offline_unavailable"
        reconnect(branch, backend)

        assert library.do(GetCopy(book)).status == "on_loan"
        backend.sync_service.cut = True
        backend.call(SignIn(card, PIN))
        assert code(backend.call(Checkout(card, book))) == "already_yours"
        backend.close()


def test_a_journal_that_cannot_be_written_shows_no_success(branch, library, card):
    book = library.copy()
    backend = branch.backend()
    branch.proxy.always("reset")
    backend.call(SignIn(card, PIN))
    in_file(branch.folder / "journal.db", "ALTER TABLE entries RENAME TO mislaid")
    with pytest.raises(StoreError, match=r"journal\.db"):
        backend.call(Checkout(card, book))


def test_the_kiosks_disk_holds_no_personal_details_history_or_usable_hash(branch, library):
    details = {"email": "q@example.org", "phone": "5550188", "address": "9 Quay Lane"}
    card = library.member("Quentin Private", pin=PIN, message="Umbrella", **details)
    book = library.copy()
    library.do(Checkout(card, book))
    library.do(Return(book))
    backend = branch.backend()
    backend.sync_service.cut = True
    backend.call(SignIn(card, PIN))
    backend.call(Checkout(card, book))
    backend.call(Return(book))
    backend.sync_service.cut = False
    backend.sync_service.sync()

    on_disk = branch.on_disk()
    [(at_centre,)] = in_file(library.folder / "library.db", "SELECT pin_hash FROM members")
    for secret in *details.values(), "Quentin", "Umbrella", at_centre.rpartition("$")[2]:
        assert secret.encode() not in on_disk, secret
    replica = branch.folder / "replica.db"
    assert in_file(replica, "SELECT count(*) FROM loans WHERE member_id") == [(0,)]
    assert card.encode() not in b"".join(p.read_bytes() for p in branch.folder.glob("journal*"))
    [(sealed,)] = in_file(replica, "SELECT pin_hash FROM members")
    for guessable in sealed, sealed.split()[0]:
        with pytest.raises((Argon2Error, InvalidHashError)):
            PasswordHasher().verify(guessable, PIN)
    assert (branch.folder / "keys" / "replica.key").stat().st_mode & 0o077 == 0


def test_events_apply_by_when_they_happened_whatever_each_clock_says(
    full_hashing, network, library, card
):
    book, other = library.copy(), library.member(pin=PIN)
    ahead, behind = network.branch("Ahead"), network.branch("Behind")
    ahead.clock.set(library.now + timedelta(days=2))
    behind.clock.set(library.now - timedelta(days=2))
    first, second = ahead.backend(), behind.backend()
    first.sync_service.cut = second.sync_service.cut = True
    first.call(SignIn(card, PIN))
    first.call(Checkout(card, book))
    second.call(SignIn(other, PIN))  # which also takes long enough to tell the two apart
    second.call(Return(book))
    shown = second.call(Checkout(other, book)).due

    for backend in second, first:
        backend.sync_service.cut = False
        backend.sync_service.sync()

    later, earlier = library.do(ListCopyLoans(book))
    assert (earlier.ending, later.ending, later.due) == ("returned", None, shown)
    assert later.member_id == library.do(GetMember(other)).id
    assert abs(earlier.lent_at - library.now) < timedelta(minutes=2)


def test_the_journal_exports_for_koha(branch, library, card):
    book = library.copy()
    backend = branch.backend()
    backend.sync_service.cut = True
    backend.call(SignIn(card, "0000"))
    backend.call(SignIn(card, PIN))
    for request in Checkout(card, book), Checkout(card, book), Renew(card, book), Return(book):
        backend.call(request)

    header, *lines = (line.split("\t") for line in branch.run("journal", "--koc").out.splitlines())

    assert header[:2] == ["Version=1.0", "Generator=Lendpoint"]
    assert [line[1:] for line in lines] == [*[["issue", card, book]] * 2, ["return", book]]
    assert [len(line[0].split()) for line in lines] == [3] * 3
    listed = json.loads(branch.run("journal", "--json").out)
    assert [each["event"] for each in listed] == ["checkout", "renewal", "return"]
