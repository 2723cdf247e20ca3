"""What was withdrawn stays so, and no number is given out twice, however a store goes back."""

import shutil
import subprocess
import time
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import psycopg
import pytest

from backend_client.backend import granted
from backend_client.http import RevokedError
from circulation.errors import StoreError
from circulation.operations.cards import DestroyCard, IssueCard, ReportCardLost, SetPin
from circulation.operations.checking import Check
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.credentials import (
    EnrolEye,
    EraseAllCredentials,
    EraseEye,
    GetCredentials,
    LinkId,
    UnlinkId,
)
from circulation.operations.fines import ChargeForDamage, SettleFine
from circulation.operations.kiosks import AddKiosk, ListKiosks, RevokeKiosk
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import Probe
from circulation.operations.members import (
    EndMembership,
    GetMember,
    Member,
    RemoveMember,
    SaveMember,
)
from circulation.operations.self_service import KeepHistory
from circulation.operations.signing_in import Identify, SignIn, SignOn
from circulation.operations.staff import ListStaff, RemoveStaff, SaveStaff, Staff
from circulation.operations.transfer import ImportMembers, MemberEntry
from circulation.refusals import Code
from circulation.security.passwords import hash_secret
from circulation.store import feed
from circulation.store.database import Store
from circulation.store.tables import loans
from circulation.terms import Role, SettlementKind
from kiosk.installation.backup.making import back_up
from kiosk.installation.backup.restoring import RestoreOptions, restore
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.branch import Network
from tests.library import Library, lendpoint
from tests.postgres import Postgres, program
from tests.released.sets import format_of, records, unpack
from tests.serving import add_kiosk, serving

PASSWORD, NEW_PASSWORD = "correct horse battery", "another long password"
EVERY_KIND = {
    "eyes_erased": 1,
    "ids_unlinked": 1,
    "cards_ended": 3,
    "pins_changed": 1,
    "memberships_ended": 1,
    "members_removed": 1,
    "histories_erased": 1,
    "passwords_changed": 1,
    "staff_demoted": 1,
    "staff_removed": 1,
    "kiosks_revoked": 1,
    "tokens_claimed": 0,
}
on_both = pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"])


def installed(library):
    return Installation(library.folder, Settings(database={"url": library.url}))


def witnessed(library):
    """From here on the operator works as a command does, with the data folder's witness."""
    library.close()
    ways = replace(library.ways, witness=installed(library).witness_file)
    library.operator = library.terminal("Desk", operator=True, ways=ways)
    return library


def furnish(library):
    library.now = datetime.now(UTC) - timedelta(days=400)
    names = "keeper", "eye", "loser", "destroyer", "leaver", "removed", "private"
    cards = SimpleNamespace(**{n: library.member(f"Name {n}", pin="4821") for n in names})
    for card, document in (cards.keeper, "KEPT-12345"), (cards.eye, "GONE-12345"):
        library.do(EnrolEye(card, ("AAAA",), "I agree"))
        library.do(LinkId(card, document))
    library.do(Checkout(cards.private, read := library.copy()))
    library.do(Return(read))
    loan = library.do(Checkout(cards.removed, book := library.copy()))
    fine = library.do(ChargeForDamage(loan.loan_id, 250))
    staff = {
        login: library.do(SaveStaff(Staff(login, login, Role.ADMIN), PASSWORD))
        for login in ("boss", "demoted", "sacked")
    }
    library.do(AddKiosk("Stolen", "1" * 64))
    return SimpleNamespace(**vars(cards), book=book, fine=fine.id, staff=staff)


def withdraw(library, made):
    """One of every kind. Gives the numbers that were given out meanwhile."""
    for request in (
        Return(made.book),
        SettleFine(made.fine, SettlementKind.PAYMENT),
        EraseEye(made.eye),
        UnlinkId(made.eye),
        SetPin(made.eye, "7395"),
        ReportCardLost(made.loser),
        ReportCardLost(made.destroyer),
        DestroyCard(made.destroyer),
        EndMembership(made.leaver),
        RemoveMember(made.removed),
        KeepHistory(made.private, False),
        SaveStaff(made.staff["boss"], NEW_PASSWORD),
        SaveStaff(replace(made.staff["demoted"], role=Role.LIBRARIAN)),
        RemoveStaff(made.staff["sacked"].id),
        RevokeKiosk("Stolen"),
        AddKiosk("Later", "2" * 64),
    ):
        library.do(request)
    library.now = datetime.now(UTC)
    return new_numbers(library)


def new_numbers(library):
    member = library.do(SaveMember(Member("Newcomer"))).id
    copy = library.do(SaveCopy(Copy(library.title()))).barcode
    return {member, library.do(IssueCard(member)).barcode, copy}


def assert_still_withdrawn(library, made, given_out):
    kept, erased = (library.do(GetCredentials(card)) for card in (made.keeper, made.eye))
    assert (all(vars_of(kept)), any(vars_of(erased))) == (True, False)
    kiosk = library.terminal(kiosk=True)
    cards = made.eye, made.loser, made.destroyer, made.removed
    assert [kiosk.call(SignIn(card, "4821")).code for card in cards] == [
        Code.WRONG_PIN,
        Code.CARD_LOST,
        *[Code.UNKNOWN_CARD] * 2,
    ]
    granted(kiosk.call(SignIn(made.eye, "7395")))
    granted(kiosk.call(SignIn(made.keeper, "4821")))
    assert library.do(GetMember(made.leaver)).left_on
    assert kiosk.call(SignOn("boss", PASSWORD)).code is Code.WRONG_PASSWORD
    granted(kiosk.call(SignOn("boss", NEW_PASSWORD)))
    roles = {each.login: each.role for each in library.do(ListStaff())}
    assert roles == {"boss": Role.ADMIN, "demoted": Role.LIBRARIAN}
    revoked = {each.name: bool(each.revoked_at) for each in library.do(ListKiosks())}
    assert revoked == {"Stolen": True, "Later": False}
    with closing(Store(library.url)) as store, store.reading() as db:
        assert [row.member_id for row in db.execute(loans.select())] == [None, None]
        assert "Name removed" not in db.exec_driver_sql("SELECT name FROM members").scalars().all()
    assert not new_numbers(library) & given_out
    assert library.do(Check()) == ()


def vars_of(record):
    return [getattr(record, name) for name in record.__dataclass_fields__]


def dump(url):
    return subprocess.run([program("pg_dump"), "-Fc", url], check=True, capture_output=True).stdout


def load(url, dumped, *options):
    command = [program("pg_restore"), "-d", url, *(options or ["--clean"])]
    subprocess.run(command, input=dumped, check=True)


def save_by_hand(library):
    """Gives a function that puts the store back, as an administrator's own tools would."""
    library.close()
    if library.on_postgresql:
        dumped = dump(library.url)
        return lambda: load(library.url, dumped)
    saved = (store := library.folder / "library.db").read_bytes()
    return lambda: (library.close(), store.write_bytes(saved))


def warnings_of(library):
    found = library.run("doctor", "--json").out
    return found if "gone back in time" in found else ""


@on_both
def test_a_restore_carries_over_every_withdrawal_and_says_so(library):
    made = furnish(library)
    file = back_up(installed(library)).file
    given_out = withdraw(library, made)
    library.close()

    said = library.run("restore", file, "--json").json

    assert (said["carried_over"], said["not_carried_over"]) == (EVERY_KIND, [])
    if not library.on_postgresql:
        assert b"Name removed" not in (library.folder / "library.db").read_bytes()
    assert_still_withdrawn(witnessed(library), made, given_out)


def test_the_data_folder_remembers_when_the_replaced_store_is_ruined(library):
    made = furnish(witnessed(library))
    file = back_up(installed(library)).file
    given_out = withdraw(library, made)
    library.close()
    (library.folder / "library.db").write_bytes(b"rot" * 5000)

    said = library.run("restore", file, "--json").json

    assert (said["carried_over"], said["carried_over_from"]) == (EVERY_KIND, ["data_folder"])
    assert_still_withdrawn(library, made, given_out)


def test_on_a_new_disk_it_says_what_may_be_back_and_no_number_is_used_again(library, tmp_path):
    library.member()
    file, seen = back_up(installed(library)).file, new_numbers(library)
    for name in "first", "second":
        ran = lendpoint(tmp_path / name, "restore", file)
        assert "nothing could be carried over" in ran.out
        assert "A token that was claimed since the backup is unclaimed again" in ran.out
        with closing(Library(tmp_path / name, create=lambda *_: None)) as restored:
            numbers = new_numbers(restored)
            assert not numbers & seen
            assert {len(each) for each in numbers if isinstance(each, str)} == {14}
            seen |= numbers
    assert "Revoke kiosks" in warnings_of(restored)
    said = lendpoint(tmp_path / "third", "restore", file, "--json").json
    assert (said["carried_over"], said["not_carried_over"]) == ({}, list(EVERY_KIND))


def test_a_later_backup_keeps_what_it_gained_and_a_reused_id_harms_no_stranger(library):
    card = library.member(pin="4821")
    put_back = save_by_hand(library)
    library.do(EnrolEye(card, ("AAAA",), "I agree"))
    library.do(SetPin(card, "7395"))
    stranger = library.member("Stranger")
    file = back_up(installed(library)).file
    put_back()
    library.do(RemoveMember(library.member("Namesake", card=stranger)))
    library.close()

    carried = restore(library.folder, file, RestoreOptions()).carried

    assert +carried.counts == {"cards_ended": 1}  # two cards bear its number, and one was given up
    assert any(vars_of(library.do(GetCredentials(card))))
    assert library.do(GetMember(2)).name == "Stranger"
    granted(library.terminal(kiosk=True).call(SignIn(card, "7395")))


def test_a_token_that_was_claimed_since_the_backup_stays_claimed(library, tmp_path):
    with Network(library, tmp_path) as network:
        branch = network.branch()
        file = back_up(installed(library)).file
        branch.backend()
    library.close()
    claimed = records(store := library.folder / "library.db")["kiosks"]
    assert +restore(library.folder, file, RestoreOptions()).carried.counts == {"tokens_claimed": 1}
    assert (claimed[0]["claim"], records(store)["kiosks"]) == ("kiosk", claimed)


@on_both
def test_what_an_import_granted_or_cut_short_stays_so(library):
    today, year = library.now.date(), timedelta(days=365)
    renewed, leaver = (
        library.do(IssueCard(witnessed(library).do(SaveMember(member)).id)).barcode
        for member in (Member("Renewed", expires=today), Member("Leaver", expires=today + year))
    )
    library.do(SaveMember(library.do(GetMember(renewed))))
    granting = MemberEntry("", renewed, "Renewed", expires=today + year)
    library.do(ImportMembers((replace(granting, pin_hash=hash_secret("4821")),)))
    put_back = save_by_hand(library)
    witnessed(library).do(ImportMembers((MemberEntry("", leaver, "Leaver", expires=today),)))

    put_back()

    expires = [witnessed(library).do(GetMember(card)).expires for card in (renewed, leaver)]
    assert expires == [today + year, today]
    granted(library.terminal(kiosk=True).call(SignIn(renewed, "4821")))


def test_history_stays_erased_for_a_member_who_keeps_it_again(library):
    made = furnish(library)
    file = back_up(installed(library)).file
    for keep in False, True:
        library.do(KeepHistory(made.private, keep))
    library.close()
    assert +restore(library.folder, file, RestoreOptions()).carried.counts == {
        "histories_erased": 1
    }
    returned, still_out = records(library.folder / "library.db")["loans"]
    assert (returned["member_id"], bool(still_out["member_id"])) == (None, True)
    assert library.do(GetMember(made.private)).keeps_history


def test_the_admin_who_took_over_comes_along(library):
    old = library.do(SaveStaff(Staff("old", "Old", Role.ADMIN), PASSWORD))
    file = back_up(installed(library)).file
    library.do(SaveStaff(Staff("new", "New", Role.ADMIN), NEW_PASSWORD))
    library.do(RemoveStaff(old.id))
    library.close()
    restore(library.folder, file, RestoreOptions())
    assert [each.login for each in library.do(ListStaff())] == ["new"]
    assert granted(library.terminal().call(SignOn("new", NEW_PASSWORD))).role is Role.ADMIN


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
def test_an_older_format_loses_access_at_once_and_the_rest_when_it_is_opened(version, tmp_path):
    old = unpack(version, tmp_path)
    here, store = Installation.load(old.library), old.library / "library.db"
    file, was = back_up(here).file, format_of(store)
    with closing(here.operator_backend(lambda: old.written)) as desk:
        gone = next(
            each
            for each in records(store)["members"]
            if not each["removed"] and desk.call(RemoveMember(each["id"])) is None
        )
        granted(desk.call(EraseAllCredentials()))
        granted(desk.call(KeepHistory(old.card, False)))
        granted(desk.call(ReportCardLost(old.card)))

    restore(old.library, file, RestoreOptions())

    assert (format_of(store), records(store)["eyes"]) == (was, [])
    assert gone["name"].encode() not in store.read_bytes()
    with closing(here.operator_backend(lambda: old.written)) as desk:
        assert desk.call(GetMember(gone["id"])).code is Code.NOT_FOUND
        assert granted(desk.call(GetMember(old.card))).keeps_history is False
        assert desk.call(SignIn(old.card, old.pin)).code is Code.CARD_LOST
        assert desk.call(Check()) == ()
    assert [e["detail"] for e in records(store)["audit"] if e["operation"] == "Restore"] == [""]


@on_both
def test_a_store_put_back_by_hand_is_noticed_each_time(library, caplog):
    made = furnish(witnessed(library))
    put_back = save_by_hand(library)
    given_out = withdraw(library, made)
    assert b"Name removed" not in installed(library).witness_file.read_bytes()
    for _ in range(2):
        put_back()
        witnessed(library).do(Probe())
        assert_still_withdrawn(library, made, given_out)
        given_out |= new_numbers(library)
    assert caplog.text.count("Withdrawn again: eyes erased 1, IDs unlinked 1, cards ended 3") == 2
    assert "have been withdrawn again" in warnings_of(library)


def test_what_was_withdrawn_on_another_machine_is_noted_at_the_next_scan(library):
    card = library.member()
    kiosk = library.terminal(ways=replace(library.ways, witness=installed(library).witness_file))
    put_back = save_by_hand(library)
    granted(kiosk.call(Identify(card)))
    library.do(ReportCardLost(card))
    time.sleep(0.06)  # the witness checks at most 20 times a second
    kiosk.call(Identify(card))
    put_back()
    assert kiosk.call(Identify(card)).code is Code.CARD_LOST


def test_a_trial_with_a_copy_of_the_store_is_not_carried_into_the_real_one(library, tmp_path):
    card = witnessed(library).member()
    library.close()
    copy = shutil.copy(library.folder / "library.db", tmp_path / "trial.db")
    trial = Installation(library.folder, Settings(database={"url": f"sqlite:///{copy}"}))
    with closing(trial.operator_backend(lambda: library.now)) as desk:
        granted(desk.call(RemoveMember(card)))
    assert library.do(GetMember(card)).card == card


def test_a_damaged_witness_stops_nothing_and_is_made_afresh(library):
    card = witnessed(library).member()
    installed(library).witness_file.write_bytes(b"rot" * 5000)
    put_back = save_by_hand(library)
    library.do(ReportCardLost(card))
    put_back()
    assert library.call(SignIn(card, "4821")).code is Code.CARD_LOST


@pytest.mark.parametrize("store_kind", ["postgresql"])
def test_a_revoked_token_stays_revoked_after_a_dump_is_restored_under_a_running_server(library):
    token, other = add_kiosk(library, "Stolen"), add_kiosk(library)
    dumped = dump(library.url)
    with serving(library) as server:
        thief, lobby = server.backend(token), server.backend(other)
        assert library.run("kiosk", "revoke", "Stolen").code == 0

        load(library.url, dumped)

        with pytest.raises(RevokedError):
            thief.call(Probe())
        granted(lobby.call(Probe()))
        server.stop()
        load(library.url, dumped)
        server.start()
        with pytest.raises(RevokedError):
            server.backend(token).call(Probe())
        assert server.log_file.read_text().count("kiosks revoked 1") == 2


@pytest.mark.parametrize("store_kind", ["postgresql"])
def test_a_dump_that_is_half_restored_is_not_taken_for_the_library(new_library, postgres_url):
    (library := witnessed(new_library())).do(AddKiosk("Stolen", "1" * 64))
    dumped = dump(library.url)
    library.do(RevokeKiosk("Stolen"))
    library.url = postgres_url
    load(postgres_url, dumped, "--section=pre-data", "--section=data")
    with pytest.raises(StoreError, match="is being restored"):
        witnessed(library).call(ListKiosks())
    load(postgres_url, dumped, "--section=post-data")
    assert library.do(ListKiosks())[0].revoked_at
    library.close()


def test_a_replica_is_mended_after_a_base_backup_whose_counter_passes_its_cursor(tmp_path):
    def go_back():
        postgres.stop()
        shutil.rmtree(data := postgres.folder / "data")
        subprocess.run(["cp", "-a", base, data], check=True)
        postgres.start()

    def use_transactions():
        with psycopg.connect(library.url, autocommit=True) as db:
            for _ in range(200):
                db.execute("SELECT pg_current_xact_id()")

    with (
        Postgres() as postgres,
        closing(Library(tmp_path / "library", url=postgres.new_database())) as library,
        Network(library, tmp_path) as network,
    ):
        card, book, branch = library.member(pin="4821"), library.copy(), network.branch()
        base = postgres.folder / "base"
        taking = [program("pg_basebackup"), "-D", base, "-d", postgres.url(), "-c", "fast", "-N"]
        subprocess.run(taking, check=True, **postgres._as_owner())
        library.do(Checkout(card, book))
        given_out = new_numbers(library)
        use_transactions()
        kiosk = branch.backend()
        network.server.stop()
        go_back()
        installed(library).witness_file.unlink()  # as if the whole machine had gone back
        library.do(ReportCardLost(card))
        use_transactions()
        use_transactions()
        network.server.start()

        kiosk.sync_service.sync()

        replica = records(branch.folder / "replica.db", {"cards": [], "loans": []})
        assert [each["state"] for each in replica["cards"]] == ["lost"]
        assert not any(loan["copy_id"] for loan in replica["loans"])
        assert not new_numbers(library) & given_out
        assert "a kiosk has seen changes that it lacks" in network.server.log_file.read_text()
        network.server.stop()

        # Now only the counter goes back, as when another database has kept the server busy.
        go_back()
        with closing(Store(library.url)) as store:
            use_transactions()
            with store.reading() as db:
                cursor = feed.cursor(db)
            go_back()
            library.do(ReportCardLost(card))
            use_transactions()
            with store.reading() as db:
                assert ("cards", 1) in feed.since(db, cursor, 10)


def test_kiosks_notice_a_whole_data_folder_that_was_put_back_and_it_counts_once(library, tmp_path):
    with Network(library, tmp_path) as network:
        branches = network.branch("Lobby"), network.branch("Hall")
        network.server.stop()
        put_back = save_by_hand(library)
        network.server.start()
        given_out = new_numbers(library)
        kiosks = [branch.backend() for branch in branches]
        network.server.stop()
        put_back()
        installed(library).witness_file.unlink()
        network.server.start()
        for kiosk in kiosks:
            kiosk.sync_service.sync()
    assert records(branches[1].folder / "replica.db", {"cards": []}) == {"cards": []}
    assert not new_numbers(library) & given_out
    restores = [e for e in records(library.folder / "library.db")["audit"] if e["detail"]]
    assert [e["detail"] for e in restores].count("noticed by a kiosk") == 1
    assert "Revoke kiosks" in warnings_of(library)
