"""A kiosk's own backup, and kiosks whose server was restored."""

from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from backend_client.backend import granted
from backend_client.offline.clock_correction import read_system_clock
from backend_client.offline.journal import Journal
from backend_client.sip2.storage import CredentialStore, people, sip2_file, verified
from circulation.operations.accounts import ListCopyLoans
from circulation.operations.checking import Check
from circulation.operations.kiosks import RevokeKiosk
from circulation.operations.lending import Checkout
from circulation.operations.offline import Event
from circulation.operations.signing_in import SignIn
from circulation.security.keys import key_id
from circulation.store import feed
from circulation.store.database import Store
from circulation.terms import EventKind
from kiosk.installation.backup.archive import BackupError
from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.branch import Network
from tests.kiosk.installation.backup.test_restoring import repacked, sql
from tests.released.sets import records
from tests.serving import add_kiosk


def unsent(folder):
    with closing(Journal(folder)) as journal:
        return [entry.event.id for entry in journal.entries()]


def take_back(folder, event_id):
    with closing(Journal(folder)) as journal:
        event = Event(event_id, EventKind.RETURN, datetime.now(UTC), "30000000000001")
        journal.append(event, read_system_clock())


def test_a_new_machine_gets_the_settings_and_sends_the_saved_events_before_its_own(kiosk, tmp_path):
    with (kiosk.folder / "lendpoint.toml").open("a") as settings:
        settings.write('ca_file = "tls/ours.pem"\n')
    (kiosk.folder / "tls").mkdir()
    (kiosk.folder / "tls" / "ours.pem").write_text("an authority")
    made = back_up(kiosk := Installation.load(kiosk.folder))
    take_back(new := tmp_path / "new", "n" * 32)

    restore(new, made.file, RestoreOptions())

    assert (made.unsent, unsent(new)) == (3, [*unsent(kiosk.folder), "n" * 32])
    assert Installation.load(new).settings == kiosk.settings
    assert (new / "tls" / "ours.pem").read_text() == "an authority"


def test_the_same_journal_is_left_alone_unless_it_is_damaged(kiosk):
    file, saved = back_up(kiosk).file, unsent(kiosk.folder)
    with closing(Journal(kiosk.folder)) as journal:
        journal.confirm(saved)
    take_back(kiosk.folder, "n" * 32)
    assert (restore(kiosk.folder, file, RestoreOptions()).kept, unsent(kiosk.folder)) == (
        None,
        ["n" * 32],
    )

    journal.path.write_bytes(b"rot" * 5000)
    kept = restore(kiosk.folder, file, RestoreOptions()).kept

    assert (unsent(kiosk.folder), (kept / "journal.db").read_bytes()[:3]) == (saved, b"rot")


def test_events_too_old_for_a_server_to_tell_as_repeats_need_a_decision(kiosk, tmp_path):
    long_ago = (datetime.now(UTC) - timedelta(days=90)).isoformat()
    repacked(file := back_up(kiosk).file, lambda _, manifest: manifest.update(made=long_ago))
    with pytest.raises(BackupError, match="3 events that the kiosk may have sent since"):
        restore(tmp_path / "new", file, RestoreOptions())
    restore(tmp_path / "new", file, RestoreOptions(unsent=False))
    assert unsent(tmp_path / "new") == []


def test_a_sip2_kiosk_keeps_its_linked_ids_with_their_key_but_no_pin(kiosk, tmp_path):
    (kiosk.folder / "lendpoint.toml").write_text('[backend]\nurl = "sip2://127.0.0.1:6001"')
    kiosk = Installation.load(kiosk.folder)
    person = {"card": "a", "sealed_card": "b", "key_id": key_id(kiosk.ways.key())}
    pin = {"card": "a", "verifier": "of a PIN", "refusal": "", "last_at": datetime.now(UTC)}
    with closing(sip2_file(kiosk.folder)) as kept, kept.writing() as db:
        db.execute(people.insert(), person)
        db.execute(verified.insert(), pin)
    file = back_up(kiosk, key_to=(key := tmp_path / "safe.key")).file
    for choices, why in (
        (RestoreOptions(unsent=True), "--key FILE"),
        (RestoreOptions(key=key), "--no-unsent"),
    ):
        with pytest.raises(BackupError, match=why):
            restore(tmp_path / "new", file, choices)

    restore(new := tmp_path / "new", file, RestoreOptions(key=key, unsent=True))

    assert records(new / "sip2.db") == records(kiosk.folder / "sip2.db") | {"verified": []}
    assert b"of a PIN" not in (new / "sip2.db").read_bytes()
    assert (unsent(new), Installation.load(new).ways.key()) == (
        unsent(kiosk.folder),
        kiosk.ways.key(),
    )


def test_a_sip2_kiosk_does_not_get_back_an_erased_eye_or_an_unlinked_id(kiosk, tmp_path):
    (kiosk.folder / "lendpoint.toml").write_text('[backend]\nurl = "sip2://127.0.0.1:6001"')
    kiosk = Installation.load(kiosk.folder)
    with closing(sip2_file(kiosk.folder)) as kept:
        links = CredentialStore(kept, kiosk.ways.key)
        for person in 1, 2:
            links.enrol(person, f"card {person}", ["AAAA"], "I agree", datetime.now(UTC))
            links.link(person, f"card {person}", [f"document {person}"])
        file = back_up(kiosk, with_key=True).file
        links.erase_eye(1)
        links.unlink(1)
    live = records(kiosk.folder / "sip2.db")

    carried = restore(kiosk.folder, file, RestoreOptions()).carried

    assert carried.counts == {"eyes_erased": 1, "ids_unlinked": 1}
    assert records(kiosk.folder / "sip2.db") == live
    with closing(sip2_file(new := tmp_path / "new")) as afresh, afresh.reading():
        pass
    assert restore(new, file, RestoreOptions(unsent=True)).carried.sources == ()
    assert len(records(new / "sip2.db")["eyes"]) == 2


def test_another_servers_kiosk_is_refused(kiosk):
    file, settings = back_up(kiosk).file, kiosk.folder / "lendpoint.toml"
    settings.write_text(settings.read_text().replace("library.example", "other.example"))
    with pytest.raises(BackupError, match=r"kiosk of https://library.*is for https://other"):
        restore(kiosk.folder, file, RestoreOptions())


def test_kiosks_follow_a_restored_server_and_what_they_had_not_sent_counts_once(library, tmp_path):
    card, (forgotten, unheard) = library.member(pin="4821"), (library.copy(), library.copy())
    with Network(library, tmp_path) as network:
        add_kiosk(library, "Stolen")
        file = back_up(Installation(library.folder, Settings())).file
        library.do(RevokeKiosk("Stolen"))
        branch = network.branch("Added since")
        kiosk = branch.backend()
        granted(kiosk.call(SignIn(card, "4821")))
        granted(kiosk.call(Checkout(card, forgotten)))
        kiosk.sync_service.sync()
        branch.proxy.always("lose_reply")  # so the server has this request's id, until the restore
        granted(kiosk.call(Checkout(card, unheard)))
        network.server.stop()
        library.close()

        restore(library.folder, file, RestoreOptions())

        network.server.start()
        branch.proxy.always(None)
        kiosk.sync_service.sync()
    assert [len(library.do(ListCopyLoans(book))) for book in (forgotten, unheard)] == [0, 1]
    on_replica = records(branch.folder / "replica.db", {"loans": []})["loans"]
    assert [loan["copy_id"] for loan in on_replica if loan["id"]] == [2]
    kiosks = records(library.folder / "library.db")["kiosks"]
    assert [(k["name"], not k["revoked_at"]) for k in kiosks] == [
        ("Stolen", False),
        ("Added since", True),
    ]
    assert library.do(Check()) == ()


def test_a_kiosk_that_has_seen_no_change_yet_starts_afresh_too(library):
    file = back_up(Installation(library.folder, Settings())).file
    library.copy()  # there is no kiosk, so the feed does not note it
    add_kiosk(library)
    with closing(Store(library.url)) as store, store.reading() as db:
        cursor = feed.cursor(db)
    library.close()
    restore(library.folder, file, RestoreOptions())
    with closing(Store(library.url)) as store, store.reading() as db:
        assert (feed.since(db, cursor, 10), feed.since(db, feed.cursor(db), 10)) == (None, [])


def test_no_eye_id_or_card_number_is_given_out_again(here):
    def last(query):
        with closing(Store(here.database_url)) as opened, opened.reading() as db:
            return db.exec_driver_sql(query).scalar()

    eye, store = "SELECT seq FROM sqlite_sequence WHERE name = 'eyes'", here.folder / "library.db"
    file = back_up(here).file
    sql(store, "UPDATE sqlite_sequence SET seq = 7 WHERE name = 'eyes'")
    sql(store, "UPDATE library SET last_serial = 500")
    restore(here.folder, file, RestoreOptions())
    assert (last(eye), last("SELECT last_serial FROM library")) == (7, 500)
    store.unlink()  # now nobody knows how many there were
    restore(here.folder, file, RestoreOptions())
    assert last(eye) > 100_000
