"""Where a return goes, its slip, and a visit's receipt on paper or by e-mail."""

from contextlib import closing

import pytest

from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout
from tests.branch import Network
from tests.circulation.notices.mail_server import Mailroom
from tests.serving import eventually

CARD, ADDRESS = "21234000000018", "ada@example.org"
ADA = f"scan {CARD}", "pin 4821"


@pytest.fixture(autouse=True)
def _ada(library):
    library.member("Ada Reader", card=CARD, pin="4821", email=ADDRESS)


@pytest.fixture
def mailroom(tmp_path):
    with closing(Mailroom(tmp_path).open()) as mailroom:
        yield mailroom


def test_a_held_book_goes_to_the_staff_bin_with_a_slip_that_names_nobody(start_either, library):
    plain, held, reader = library.copy("Plain"), library.copy("Wanted"), library.member("Bo Last")
    for book in plain, held:
        library.do(Checkout(reader, book))
    library.do(HoldCopy(CARD, held))
    rig = start_either()

    assert not rig("tap return", f"scan {plain}", "expect text returns shelf")["printed"]
    back = rig(f"scan {held}", "expect text staff bin", "expect text printed slip")

    assert "Wanted" in back["printed"]
    assert CARD[-4:] in back["printed"]
    for private in "Ada", "Reader", "Bo Last", CARD, reader:
        assert private not in back["printed"] + back["text"]
    assert not rig(f"scan {held}")["printed"]


def test_another_departments_book_goes_to_the_staff_bin(start_rig, library):
    law, art = (library.do(SaveDepartment(Department(name))).id for name in ("Law", "Art"))
    theirs, ours = library.copy(owner_id=law), library.copy(owner_id=art)
    for book in theirs, ours:
        library.do(Checkout(CARD, book))
    rig = start_rig(kiosk={"department": "Art"}, printer={"kind": "off"})
    assert "slip" not in rig("tap return", f"scan {theirs}", "expect text another part")["text"]
    rig(f"scan {ours}", "expect text returns shelf")


def test_a_receipt_is_offered_masked_and_in_the_borrowers_language(rig, library):
    lent, kept_in = library.copy("Été à Oslo"), library.copy("Atlas", loan_days=0)
    summary = rig("tap language:fr", *ADA, f"scan {lent}", f"scan {kept_in}", "tap finish")
    assert not summary["printed"]

    paper = rig("tap print")["printed"]

    for words in "Été à Oslo", "31 mars 2027", "Atlas", CARD[-4:]:
        assert words in paper
    for words in "Ada", CARD, "Borrowed", "Due":
        assert words not in paper


@pytest.mark.parametrize("paper", ["always", "never"])
def test_a_library_may_always_print_or_never(start_rig, library, paper):
    rig = start_rig(receipts={"paper": paper})
    printed = rig(*ADA, f"scan {library.copy('Tides')}", "tap finish")["printed"]
    assert ("Tides" in printed) == (paper == "always")
    assert not {"email"} & rig.buttons  # this library sends no mail
    assert paper == "always" or "print" not in rig.buttons
    assert not rig(*ADA, "tap finish")["printed"]


def test_a_broken_printer_holds_up_no_loan_and_mail_is_offered(start_rig, library, mailroom):
    rig = start_rig(mail=mailroom.settings())
    for sent, fault in enumerate(["paper_out", "jam"], 1):
        title = f"Tides {fault} Bcc: eve@example.org"
        rig(f"fail printer {fault}", *ADA, f"scan {library.copy(title)}", "expect outcome ok")
        rig("tap finish", "expect text Shall we e-mail your receipt?")
        assert "print" not in rig.buttons

        rig("tap email", "expect text on its way")

        eventually(lambda sent=sent: len(mailroom.received) == sent)
        assert (mailroom.received[-1].to, title in mailroom.received[-1].text) == ([ADDRESS], True)
        assert CARD not in mailroom.received[-1].text
        rig("mend printer")


def test_the_server_mails_a_kiosks_receipt_but_not_while_offline(
    start_rig, library, mailroom, tmp_path
):
    offline = library.copy("Knots")
    with Network(library, tmp_path, **mailroom.environment()) as network:
        branch = network.branch()
        branch.now = library.now
        rig = start_rig(branch, **branch.sections())
        rig(*ADA, f"scan {library.copy('Tides')}", "tap finish", "tap email", "expect outcome ok")
        eventually(lambda: mailroom.received)
        assert "Tides" in mailroom.received[0].text

        rig(*ADA, "network down", f"scan {offline}", "tap finish")
        assert rig.buttons & {"email", "print"} == {"print"}
        rig("tap print", "expect printed Knots")
