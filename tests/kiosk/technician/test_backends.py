"""Diagnostics against a Lendpoint server and a SIP2 one, each up and down."""

from contextlib import ExitStack

from circulation.operations.copies import GetCopy
from circulation.operations.staff import SaveStaff, Staff
from tests.backend_client.sip2.kiosks import PIN
from tests.backend_client.sip2.server import Server
from tests.branch import Branch
from tests.kiosk.technician.hosts import CODE

COME_IN = "key f12", f"pin {CODE}"


def test_offline_the_code_opens_it_and_sync_now_sends_the_backlog(inside, server, tmp_path):
    library = server.library
    card, book = library.member(pin="4821"), library.copy()
    library.do(SaveStaff(Staff("imo", "Imogen Sato"), "a long password"))
    with ExitStack() as stack:
        branch = Branch(tmp_path / "Lobby", server, stack)
        branch.now = library.now
        rig = inside(branch, **branch.sections())
        rig("tap close", "key f12", "tap staff", "type imo", "tap field:password")
        rig("type a long password", "tap ok", "tap backend", "expect text nothing to send")
        assert " ms" in rig("expect text Online")["text"]

        rig("tap back", "tap close", "network down", f"scan {card}", "pin 4821", f"scan {book}")
        assert "Staff sign-in" not in rig("key f12")["text"]
        rig(f"pin {CODE}", "expect text Offline", "tap backend", "expect text 1 event to send")
        rig("tap sync", "expect text The sync did not finish: 0 events sent")
        rig.bench.station.sync_service.cut = False  # `network up` would sync by itself
        rig("tap sync", "expect text In sync", "expect text nothing to send")
        assert library.do(GetCopy(book)).status == "on_loan"


def test_under_sip2_the_code_opens_it_up_or_down(inside, tmp_path):
    with Server() as server:
        card, book = server.member(), server.copy()
        rig = inside(server.kiosk(tmp_path), **server.sections(offline="loans"))
        assert " ms" in rig("tap backend", "expect text Online", "expect text Login")["text"]
        rig("tap back", "tap close", f"scan {card}", f"pin {PIN}", "tap finish")
        assert "Staff sign-in" not in rig("key f12")["text"]
        server.stop_answering()
        rig("tap cancel", f"scan {card}", f"pin {PIN}", f"scan {book}", "expect offline true")
        rig(*COME_IN, "tap backend", "expect text 1 event to send", "expect text Fix:")
        server.down = False
        rig("tap sync", "expect text In sync")
        assert server.books[book].borrower == card
