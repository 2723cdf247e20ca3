"""A journal belongs to one library, wherever its kiosk is pointed."""

from contextlib import closing

import pytest

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.fleet import ListFleet
from circulation.operations.lending import Checkout, Return
from circulation.operations.offline import ListReviews
from circulation.operations.signing_in import SignIn
from kiosk.installation.fleet import KioskHealth, KioskHeartbeat
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.backend_client.sip2.kiosks import PIN, Kiosk, code
from tests.backend_client.sip2.server import Server
from tests.branch import Network
from tests.library import Library, lendpoint
from tests.released.sets import unpack
from tests.serving import eventually

CARD, BOOK, SECOND = "21234000000018", "BOOK-1", "BOOK-2"


def furnish(library):
    library.member(card=CARD, pin=PIN)
    for barcode in BOOK, SECOND:
        library.copy(barcode=barcode)


@pytest.fixture
def away(branch, library, tmp_path):
    """The same kiosk, with the settings of another library that has the same numbers."""
    furnish(library)
    with closing(Library(tmp_path / "other")) as other, Network(other, tmp_path) as network:
        furnish(other)
        away = network.branch()
        away.library = other
        assert away.folder == branch.folder
        yield away


def lend_offline(backend, book=BOOK):
    backend.sync_service.cut = True
    backend.call(SignIn(CARD, PIN))
    return code(backend.call(Checkout(CARD, book)))


def loans(library):
    return [len(library.do(ListCopyLoans(book))) for book in (BOOK, SECOND)]


def test_another_librarys_server_gets_none_of_it_and_staff_are_told(branch, away, library):
    with closing(branch.backend()) as backend:
        assert lend_offline(backend) == "ok"

    with closing(away.backend(synced=False)) as backend:
        assert lend_offline(backend, SECOND) == "offline_unavailable"
        assert code(backend.call(Return("FOUND-1"))) == "ok"
    ran = away.run("sync", "--json")
    assert (ran.code, ran.json["sent"], ran.json["pending"]) == (1, 1, 1)
    assert f"1 event for another library, at {branch.proxy.url}" in ran.err
    assert "another library" in away.run("doctor").out

    with closing(away.backend()) as backend:
        here = Installation(away.folder, Settings(**away.sections()))
        heartbeat = KioskHeartbeat(here, lambda: KioskHealth({}), backend.sync_service)
        heartbeat.start()
        eventually(lambda: heartbeat.settled)
        heartbeat.stop()
        [seen] = away.library.do(ListFleet())
        assert (seen.backlog, "another library" in seen.faults[0]) == (1, True)
        assert lend_offline(backend) == lend_offline(backend, SECOND) == "ok"
    listed = away.run("journal", "--json").json
    assert (len(listed), away.run("journal", "--koc").code) == (3, 2)
    assert away.run("journal", "--koc", "--library", listed[0]["library"]).out.count("issue") == 1

    assert branch.run("sync", "--json").json["pending"] == 2
    assert (loans(library), loans(away.library)) == ([1, 0], [0, 0])
    assert away.run("sync").code == 0
    assert (loans(library), loans(away.library)) == ([1, 0], [1, 1])
    assert [each.barcode for each in away.library.do(ListReviews())] == ["FOUND-1"]
    assert library.do(ListReviews()) == ()


def test_a_new_address_alone_is_the_same_library(branch, network, library):
    furnish(library)
    branch.backend().close()
    branch.proxy = network.branch("Another way there").proxy
    with closing(branch.backend(synced=False)) as backend:
        assert lend_offline(backend) == "ok"
    assert (branch.run("sync").code, loans(library)) == (0, [1, 0])


def test_a_journal_of_0_2_0_belongs_to_the_library_of_its_replica(branch, library, tmp_path):
    branch.folder = unpack("0.2.0", tmp_path / "old").kiosk
    ran = branch.run("sync", "--json")
    assert (ran.code, ran.json["sent"], ran.json["pending"]) == (1, 0, 3)
    assert library.do(ListReviews()) == ()
    assert branch.run("sync", "--same-library", "--json").json == {"sent": 3, "pending": 0}


def test_events_cross_neither_between_sip2_systems_nor_to_or_from_a_server(branch, library):
    furnish(library)
    with closing(branch.backend()) as backend:
        lend_offline(backend)

    def sync(system):
        return lendpoint(branch.folder, "sync", "--json", **system.environment(offline="loans"))

    with Server() as first, Server() as second:
        for system in first, second:
            system.member(card=CARD)
            system.copy(barcode=BOOK), system.copy(barcode=SECOND)
        with closing(Kiosk(first, branch.folder, offline="loans")) as kiosk:
            kiosk.sync_service.sync()
            kiosk.sign_in(CARD)
            assert lend_offline(kiosk.backend, SECOND) == "ok"
        with closing(Kiosk(second, branch.folder, offline="loans")) as kiosk:
            kiosk.sync_service.cut = True
            assert kiosk(SignIn(CARD, PIN)) == "offline_unavailable"
        ran = sync(second)
        assert (ran.code, ran.json["sent"], ran.json["pending"]) == (1, 0, 2)

        assert branch.run("sync", "--json").json["pending"] == 1
        assert sync(first).code == 0
        borrowers = [each.books[b].borrower for each in (first, second) for b in (BOOK, SECOND)]
        assert (borrowers, loans(library)) == ([None, CARD, None, None], [1, 0])
