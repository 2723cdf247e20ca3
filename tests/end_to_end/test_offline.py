"""The kiosk's screens while its server comes and goes."""

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.copies import GetCopy
from circulation.operations.kiosks import ListKiosks, RevokeKiosk
from circulation.operations.lending import Checkout
from circulation.operations.library import GetPolicy, SetPolicy
from tests.end_to_end.rigs import rig_command


def test_a_visit_goes_on_when_the_network_fails_and_heals_by_itself(start_kiosk, library, ada):
    books = [library.copy() for _ in range(3)]
    rig = start_kiosk()
    rig(*ada, f"scan {books[0]}", "expect outcome ok", "expect offline false", "network down")

    rig(f"scan {books[1]}", "expect outcome ok", "expect offline true")
    rig("expect text Offline · all scans are saved", "expect text 2 of 20 on loan")
    assert library.do(GetCopy(books[1])).status == "available"

    assert "Offline" not in rig("network up", f"scan {books[2]}", "expect outcome ok")["text"]
    assert [len(library.do(ListCopyLoans(book))) for book in books] == [1, 1, 1]


def test_a_visit_that_began_offline_goes_on_at_the_server(start_kiosk, library, ada):
    book, taken = library.copy(), library.copy()
    rig = start_kiosk()
    rig("network down", ada[0], "pin 0000", "expect outcome wrong_pin", ada[1], "network up")
    library.do(Checkout(library.member(), taken))
    rig(f"scan {taken}", "expect outcome on_loan_to_other")
    rig(f"scan {book}", "expect outcome ok", "expect offline false", "expect text Signed in")
    assert library.do(GetCopy(book)).status == "on_loan"


def test_offline_the_rules_go_by_the_servers_clock(start_kiosk, library, ada):
    first, second = library.copy(), library.copy()
    rig = start_kiosk()
    online = rig(f"at {library.now.year + 2}-06-01T10:00", *ada, f"scan {first}")
    rig("network down", f"scan {second}", "expect outcome ok", f"expect due {online['due']}")


def test_the_replicas_age_is_shown_and_limited(start_kiosk, library, ada):
    book = library.copy()
    rig = start_kiosk(max_age_hours=5)
    rig(*ada, f"scan {book}", "tap finish", "network down", "wait 11000")
    rig("expect text Offline 3 hours", "wait 11000", "expect text Returns only for now")
    assert rig.buttons & {"borrow", "return"} == {"return"}
    rig(ada[0], "expect outcome offline_unavailable", "expect text This kiosk is offline")
    rig("tap return", f"scan {book}", "expect outcome ok", "tap finish", "tap done")
    rig("network up", "expect text Scan your card")


def test_a_revoked_kiosk_goes_out_of_service(start_kiosk, library):
    rig = start_kiosk()
    library.do(RevokeKiosk("Lobby"))
    rig("wait 60", "expect screen out_of_service", "expect text revoked")
    rig("network down", "wait 60", "expect screen out_of_service")


def test_the_server_decides_whether_a_pin_is_needed(network, start_rig, library, ada):
    branch = network.branch()
    branch.now = library.now
    rig = start_rig(branch, signin={"pin": False}, **branch.sections())
    rig(ada[0], "expect screen pin", ada[1], "expect screen borrow")


def test_with_nobody_watching_the_journal_drains_after_a_kill(network, library, ada, qtbot):
    book, branch = library.copy(), network.branch()
    settings = {"backend__url": network.server.url, "backend__token": branch.token}
    with rig_command(branch.folder, **settings) as rig:
        rig(*ada)
        network.server.freeze()
        rig(f"scan {book}", "expect outcome ok", "expect offline true")
        network.server.kill()
    with rig_command(branch.folder, **settings) as rig:
        rig("wait 0", "expect offline true")
        network.server.start()
        qtbot.waitUntil(lambda: len(library.do(ListCopyLoans(book))) == 1, timeout=30_000)
    assert branch.token.encode() not in branch.on_disk()


def test_a_member_whose_pin_is_not_kept_is_told_so_and_can_return(start_kiosk, library, ada):
    book = library.copy()
    library.do(Checkout(library.member(), book))
    library.do(SetPolicy(library.do(GetPolicy()) + '\n[offline]\npins = "none"\n'))
    rig = start_kiosk()
    assert library.do(ListKiosks())[0].claim == "kiosk"
    rig("network down", *ada, "expect outcome offline_unavailable", "expect text check your PIN")
    rig("tap return", f"scan {book}", "expect outcome ok")
