"""A new address must be one that mail can reach. One that is already stored stays usable."""

from dataclasses import replace

import pytest
from pydantic import ValidationError

from circulation.notices.settings import MailSettings
from circulation.operations.members import GetMember, Member, SaveMember
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.suppliers import SaveSupplier, Supplier
from kiosk.installation.settings import TechnicianSettings
from tests.circulation.notices.outbox import lend, nightly, send, store_address

WRONG = [
    "z@example..org",
    "z@example.org.",
    "z@-example.org",
    "z@b_c.example",
    ".z@example.org",
    "a..b@example.org",
    "=?utf-8?q?eve=40example.org?=@example.org",
    "z@=?utf-8?q?example?=.org",
    "z@example.org!",
    "z" * 65 + "@example.org",
]


def test_a_wrong_address_is_refused_wherever_it_is_typed(library):
    for address in WRONG:
        for request in (
            SaveMember(Member("Zed", email=address)),
            SaveStaff(Staff("zed", "Zed", email=address), "long enough"),
            SaveSupplier(Supplier("Zed", email=address)),
        ):
            refusal = library.call(request)
            assert (refusal.code, refusal.field) == ("invalid", "email")
        for section, key in (MailSettings, "sender"), (TechnicianSettings, "email"):
            with pytest.raises(ValidationError):
                section(**{key: address})


def test_an_import_keeps_the_member_and_warns_of_the_address(library, tmp_path):
    lines = (f"CARD{number},Zed {number},{address}\n" for number, address in enumerate(WRONG))
    (file := tmp_path / "members.csv").write_text("card,name,email\n" + "".join(lines))
    told = library.run("import", "members", file, "--json").json
    assert (told["added"], len(told["warnings"])) == (len(WRONG), len(WRONG))
    assert {library.do(GetMember(f"CARD{n}")).email for n in range(len(WRONG))} == {""}


@pytest.mark.parametrize("address", [WRONG[0], WRONG[6]])
def test_a_member_stored_with_a_wrong_address_is_edited_and_gets_letters(
    library, mailroom, address
):
    card, _ = lend(library)
    store_address(library, address)
    saved = library.do(SaveMember(replace(library.do(GetMember(card)), phone="555 0100")))
    assert (saved.phone, saved.email) == ("555 0100", address)
    assert library.call(SaveMember(replace(saved, email=WRONG[1]))).code == "invalid"
    nightly(library, "2027-03-29")
    assert (send(library, mailroom.settings()).to_print, mailroom.received) == (1, [])
