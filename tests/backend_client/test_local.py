"""The local backend: who its caller is, and how it meets a store that fails."""

import resource
import shutil
import signal
from contextlib import closing, contextmanager
from datetime import UTC

import pytest

from backend_client.backend import RefusedError, granted
from backend_client.local import LocalBackend
from circulation.errors import StoreError
from circulation.operations.accounts import GetAccount
from circulation.operations.checking import Check
from circulation.operations.lending import Checkout
from circulation.operations.library import Probe
from circulation.operations.members import ListMembers
from circulation.operations.signing_in import Identify, SignIn, SignOut
from circulation.store import database, sqlite_file
from tests.circulation.asking import outcome, signed_in
from tests.circulation.plain_sql import connect, damage, query


def test_a_member_is_the_caller_from_sign_in_to_sign_out(library):
    card, kiosk = library.member(pin="4821"), library.terminal()
    asked = []
    for step in Probe(), SignIn(card, "4821"), SignOut():
        kiosk.call(step)
        asked.append(outcome(kiosk.call(GetAccount(card))))
    assert asked == ["not_allowed", "ok", "not_allowed"]


def test_a_failed_sign_in_leaves_nobody_signed_in(library):
    card = library.member()
    kiosk = signed_in(library, card)
    kiosk.call(SignIn("no such card"))
    assert outcome(kiosk.call(GetAccount(card))) == "not_allowed"


def test_a_member_signed_in_at_the_operators_terminal_has_only_a_members_rights(library):
    library.do(SignIn(library.member(pin="4821"), "4821"))
    assert outcome(library.call(ListMembers())) == "not_allowed"
    library.do(SignOut())
    assert len(library.do(ListMembers())) == 1


def test_a_refusal_that_was_not_expected_is_an_error_with_its_reason(library):
    with pytest.raises(RefusedError, match="There is no member 7"):
        granted(library.call(GetAccount(7)))


@contextmanager
def missing(library, path):
    library.close()
    path.rename(path.with_name("away"))
    yield
    assert not path.exists()
    path.with_name("away").rename(path)


@contextmanager
def deleted_while_open(library, path):
    backup = path.parent.with_name("backup.db")
    query(library, "VACUUM INTO ?", str(backup))
    shutil.rmtree(path.parent)
    yield
    path.parent.mkdir()
    backup.rename(path)


@contextmanager
def replaced_while_open(library, path):
    with deleted_while_open(library, path):
        pass
    yield


def overwritten(offset, data):
    @contextmanager
    def fault(library, path):
        library.close()
        sound = path.read_bytes()
        path.write_bytes(sound[:offset] + data + sound[offset + len(data) :])
        yield
        path.write_bytes(sound)

    return fault


@contextmanager
def no_room(library, path):
    """No file of this process may grow."""
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.getsignal(signal.SIGXFSZ)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@contextmanager
def locked(library, path):
    with closing(connect(library)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


def changed(script, undo):
    @contextmanager
    def fault(library, path):
        library.close()
        damage(library, script)
        yield
        damage(library, undo)

    return fault


FAULTS = {
    "There is no library in": missing,
    "was deleted or moved": deleted_while_open,
    "was replaced while it was open": replaced_while_open,
    "it is damaged.*not a database": overwritten(0, b"Dear diary"),
    "it is damaged.*malformed": overwritten(100, b"\xff" * 100),
    # A later file format makes SQLite refuse writes even to root, which permissions do not.
    "read-only": overwritten(18, b"\x03"),
    "the disk is full": no_room,
    "another program keeps it locked": locked,
    "written by a newer Lendpoint": changed(
        "UPDATE alembic_version SET version_num = '9999'",
        f"UPDATE alembic_version SET version_num = '{database.REVISION}'",
    ),
    "damaged: its policy is not valid TOML": changed(
        "UPDATE library SET policy = '?' || policy", "UPDATE library SET policy = substr(policy, 2)"
    ),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named_lends_nothing_and_heals_by_itself(new_library, monkeypatch, cause):
    monkeypatch.setattr(sqlite_file, "BUSY_SECONDS", 0.05)
    library = new_library()
    checkout = Checkout(library.member(), library.copy())
    with (
        FAULTS[cause](library, library.folder / "library.db"),
        pytest.raises(StoreError, match=cause),
    ):
        library.call(checkout)
    assert outcome(library.call(checkout)) == "ok"
    assert query(library, "SELECT count(*) FROM loans") == [(1,)]
    assert library.do(Check()) == ()


def test_a_store_replaced_after_it_was_only_read_is_noticed_too(library):
    kiosk = library.terminal()
    kiosk.call(Identify("anything"))
    with (
        replaced_while_open(library, library.folder / "library.db"),
        pytest.raises(StoreError, match="was replaced"),
    ):
        kiosk.call(Probe())


def test_a_fault_during_sign_out_still_ends_the_visit(library):
    card = library.member()
    kiosk = signed_in(library, card)
    with missing(library, library.folder / "library.db"), pytest.raises(StoreError):
        kiosk.call(SignOut())
    assert outcome(kiosk.call(GetAccount(card))) == "not_allowed"


@pytest.mark.parametrize("url", ["nonsense", "sqlite://", "mysql://user:secret@localhost/library"])
def test_a_wrong_address_names_the_setting_and_no_password(url):
    with pytest.raises(StoreError, match=r"^database\.url: ") as raised:
        LocalBackend(url, UTC, "Kiosk").call(Probe())
    assert "secret" not in str(raised.value)


def test_a_folder_in_the_stores_place_is_named(tmp_path):
    with pytest.raises(StoreError, match="not a file that this user may open"):
        LocalBackend(database.sqlite_url(tmp_path), UTC, "Kiosk").call(Probe())
