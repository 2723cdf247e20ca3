"""Today's code opens what every release wrote."""

import sqlite3
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from functools import partial
from zoneinfo import ZoneInfo

import pytest

from backend_client.backend import granted
from backend_client.local import LocalBackend
from backend_client.offline.clock_correction import ClockReading
from backend_client.offline.ownership import JournalDestination
from backend_client.offline.server_sync import OfflineOptions, ServerSync
from circulation.engine.capabilities import Capabilities
from circulation.errors import StoreError
from circulation.operations.accounts import ListCopyLoans
from circulation.operations.checking import Check
from circulation.operations.credentials import ListEyes, ReadEyes
from circulation.operations.lending import Checkout
from circulation.operations.signing_in import Identify, SignIn, SignOn
from circulation.operations.wire import wire
from circulation.security.keys import load_or_create_key
from circulation.store import upgrading
from circulation.store.database import REVISION, Store, sqlite_url
from devices.retina import EyeTemplate, examine, same_eye
from devices.retina.generated import eye_picture
from kiosk.installation.backup.restoring import unpack as unpack_backup
from kiosk.installation.settings import load_settings
from tests.backend_client.sip2.kiosks import Kiosk
from tests.backend_client.sip2.server import Server
from tests.library import lendpoint
from tests.released.sets import SIP2, VERSIONS, format_of, records, unpack


@pytest.fixture(params=VERSIONS)
def old(request, tmp_path):
    return unpack(request.param, tmp_path)


@pytest.fixture
def first(tmp_path):
    return unpack("0.1.0", tmp_path)


def terminal(old, url=None, **options):
    ways = Capabilities("alone", partial(load_or_create_key, old.library / "keys" / "library.key"))
    url = url or sqlite_url(old.library / "library.db")
    an_hour_later = old.written + timedelta(hours=1)
    backend = LocalBackend(
        url, ZoneInfo(old.zone), "Test", ways=ways, clock=lambda: an_hour_later, **options
    )
    return closing(backend)


def is_recognised(kiosk, old):
    ((eye_id, _),) = kiosk.call(ListEyes())
    (eye,) = kiosk.call(ReadEyes((eye_id,)))
    enrolled = EyeTemplate.from_bytes(b64decode(eye.templates[0]))
    return same_eye(enrolled, examine(eye_picture(old.eye, 2)))


def test_every_row_survives_and_the_library_lends(old):
    before = records(store := old.library / "library.db")
    assert all(before.values())

    Store.open(sqlite_url(store)).close()

    assert (format_of(store), records(store, like=before)) == (REVISION, before)
    with terminal(old, kiosk=True) as kiosk, terminal(old, operator=True) as operator:
        granted(kiosk.call(SignOn("ada", old.password)))
        assert granted(kiosk.call(Identify(old.id))).card == old.card
        granted(kiosk.call(SignIn(old.card, old.pin)))
        granted(kiosk.call(Checkout(old.card, old.free)))
        assert operator.call(Check()) == ()
    assert len(lendpoint(old.library, "search", "oiseau", "--json").json) == 1
    assert load_settings(old.kiosk).backend.url


def test_an_enrolled_eye_is_still_recognised(old):
    with terminal(old, kiosk=True) as kiosk:
        assert is_recognised(kiosk, old)


def test_the_journals_unsent_events_reach_the_library(old):
    class Server:
        destination = JournalDestination.server("http://127.0.0.1", "a token")

        def call(self, request, **options):
            kind = wire(type(request))
            return kind.load_answer(kind.dump_answer(library.call(request)), refused=False)

    reading = ClockReading(old.written + timedelta(hours=1), "after a restart", 0)
    options = OfflineOptions(old.kiosk, old.kiosk / "keys" / "replica.key")
    sync = ServerSync(Server(), options, lambda: reading)
    with (
        terminal(old, kiosk=True, operator=True) as library,
        closing(sync.journal) as journal,
        closing(sync.replica) as replica,
    ):
        sync.sync()

        assert (sync.sent, journal.entries(), replica.load().zone) == (3, [], old.zone)
        assert library.call(Check()) == ()
    loans = records(old.library / "library.db")["loans"]
    with terminal(old, operator=True) as operator:
        returned, renewed, lent = (
            next(row for row in loans if row["id"] == loan.id)
            for book in (old.returned, old.renewed, old.lent)
            for loan in operator.call(ListCopyLoans(book))
        )
    assert (returned["ending"], renewed["renewals"], lent["closed_at"]) == ("returned", 1, None)


@pytest.mark.parametrize("version", VERSIONS[1:])
def test_its_backups_can_be_read(version, tmp_path):
    old = unpack(version, tmp_path)
    found = []
    for folder in old.library, old.kiosk, old.sip2:
        (file,) = folder.glob("backups/*.zip")
        (room := folder / "room").mkdir()
        found.append(unpack_backup(file, room))
    assert (found[0].library.copies, found[1].unsent, found[2].unsent) == (10, 3, 1)


@pytest.mark.parametrize("version", VERSIONS[1:])
def test_a_sip2_kiosk_still_knows_its_people_and_sends_its_loan(version, tmp_path):
    old = unpack(version, tmp_path)
    with Server() as server, closing(Kiosk(server, old.sip2, **SIP2)) as kiosk:
        server.now = kiosk.clock.now
        kiosk.clock.set(old.written + timedelta(hours=1))
        card = server.member(card=old.on_sip2["card"], pin=old.pin)
        book = server.copy(barcode=old.on_sip2["lent"])
        kiosk.sync_service.cut = True
        assert [kiosk(SignIn(card, pin)) for pin in ("0000", old.pin)] == ["wrong_pin", "ok"]
        kiosk.sync_service.cut = False

        kiosk.sync_service.sync()

        assert (server.books[book].borrower, kiosk.sync_service.journal.pending()) == (card, 0)
        assert [(each.barcode, each.reason) for each in kiosk.reviews()] == [
            ("555", "unknown_item")
        ]
        assert granted(kiosk.call(Identify(old.id))).card == card
        assert is_recognised(kiosk, old)


def test_a_script_that_names_no_folder_has_its_copy_made_in_the_default_one(
    first, postgres_url, tmp_path, monkeypatch
):
    restoring = "restore", first.library / "library.db", "--without-key"
    assert lendpoint(tmp_path / "server", *restoring, database__url=postgres_url).code == 0
    monkeypatch.setenv("LENDPOINT_DATA", str(tmp_path / "default"))

    with terminal(first, postgres_url, operator=True) as operator:
        granted(operator.call(Checkout(first.card, first.free)))

    (copy,) = (tmp_path / "default" / "backups").iterdir()
    assert format_of(copy) == "0002"


def test_on_postgresql_it_is_backed_up_and_then_upgraded(first, postgres_url, tmp_path):
    before = records(store := first.library / "library.db")
    server = partial(lendpoint, tmp_path / "unused", database__url=postgres_url)
    data = "--data", tmp_path / "server"
    assert server("restore", store, "--without-key", *data).code == 0

    assert server("check", "--at", first.written.isoformat(), *data).code == 0

    (copy,) = (tmp_path / "server" / "backups").glob("*-format-0002.db")
    touched = {"audit": [], "changes": [], "sessions": []}  # by the restore
    after = records(copy)
    assert after["library"][0].pop("last_serial") > before["library"][0].pop("last_serial")
    assert (format_of(copy), after | touched) == ("0002", before | touched)
    with terminal(first, postgres_url, operator=True) as operator:
        granted(operator.call(Checkout(first.card, first.free)))


def test_an_upgrade_first_saves_the_store_as_it_was_and_can_be_undone(first):
    before = records(store := first.library / "library.db")
    copy = first.library / "backups" / "library-format-0002.db"

    with ThreadPoolExecutor(3) as pool:  # as a kiosk's threads do
        list(pool.map(lambda _: Store.open(sqlite_url(store)).close(), range(3)))

    assert (format_of(copy), records(copy), copy.stat().st_mode & 0o777) == ("0002", before, 0o600)
    assert lendpoint(first.library, "restore", copy).code == 0
    assert (format_of(store), (first.library / "templates" / "fine.txt").exists()) == ("0002", True)


def test_no_upgrade_happens_without_its_backup(first):
    (first.library / "backups").write_text("in the way")
    with pytest.raises(StoreError, match=r"not upgraded.*backups: File exists"):
        Store.open(sqlite_url(store := first.library / "library.db"))
    assert format_of(store) == "0002"


def test_an_upgrade_that_fails_half_way_changes_nothing(first):
    store = first.library / "library.db"
    with closing(sqlite3.connect(store)) as db:
        db.execute("CREATE TABLE fleet (in_the_way)")
    before = records(store)
    for _ in range(2):
        with pytest.raises(StoreError, match="fleet already exists"):
            Store.open(sqlite_url(store))
    assert (format_of(store), records(store)) == ("0002", before)
    with closing(Store(sqlite_url(store))) as opened:
        only = upgrading.copy_before_upgrade(opened, "0002")
    assert list(only.parent.iterdir()) == [only]
