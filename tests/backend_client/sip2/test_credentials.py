from base64 import b64encode

import pytest

from circulation.operations.credentials import (
    Credentials,
    EnrolEye,
    EraseEye,
    GetCredentials,
    LinkId,
    ListEyes,
    ReadEyes,
    UnlinkId,
)
from circulation.operations.lending import Checkout
from circulation.operations.signing_in import Identified, Identify, SignIn
from tests.backend_client.sip2.kiosks import PIN

TEMPLATE = b64encode(b"the vessels of an eye").decode()
LICENCE = "licence:636014:D1234567"


@pytest.fixture
def kiosk(start_kiosk, server):
    return start_kiosk(server, keep_links=True, offline="loans")


def enrol(kiosk, card):
    assert kiosk(EnrolEye(card, (TEMPLATE,), "I agree", PIN)) == "ok"
    return kiosk.sync_service.read_locally(ListEyes())[-1][0]


def test_they_are_hidden_unless_the_library_allows_them(start_kiosk, server):
    kiosk = start_kiosk(server)
    card = kiosk.sign_in()
    assert not any(map(kiosk.offers, (ListEyes, GetCredentials, LinkId, EnrolEye, EraseEye)))
    assert {kiosk(LinkId(card, LICENCE)), kiosk(SignIn("", eye=1))} == {"not_allowed"}
    assert kiosk.sync_service.read_locally(ListEyes()) == ()


def test_an_eye_signs_in_until_it_is_erased(kiosk, server, tmp_path):
    card = kiosk.sign_in()
    member_id = kiosk.member.member_id
    tries = ("I agree", "0000"), ("I agree", None), (" ", PIN)
    assert [kiosk(EnrolEye(card, (TEMPLATE,), *each)) for each in tries] == [
        "wrong_pin",
        "wrong_pin",
        "no_consent",
    ]
    first, eye = enrol(kiosk, card), enrol(kiosk, card)
    assert kiosk.call(ListEyes()) == ((eye, member_id),)
    assert [each.templates for each in kiosk.call(ReadEyes((first, eye)))] == [(TEMPLATE,)]
    assert kiosk(LinkId(card, LICENCE)) == "ok"
    kept = b"".join(path.read_bytes() for path in tmp_path.glob("sip2.*"))
    assert not any(each.encode() in kept for each in (card, TEMPLATE, "D1234567"))

    assert {kiosk(SignIn("", eye=first)), kiosk(SignIn("29", eye=eye))} == {"unknown_eye"}
    kiosk.sync_service.cut = True
    assert kiosk.call(SignIn("", eye=eye)).card == card
    kiosk.sync_service.cut = False
    kiosk.sync_service.sync()
    member = kiosk.call(SignIn("", eye=eye))
    assert (member.name, member.member_id, "AD" in server.sent("63")[-1].tags) == (
        "Ada Reader",
        member_id,
        False,
    )
    assert (kiosk(EraseEye(member_id)), kiosk.call(GetCredentials(card))) == (
        "ok",
        Credentials(True, None),
    )
    assert kiosk(SignIn("", eye=eye)) == "unknown_eye"


def test_an_eye_is_only_as_good_as_its_card(start_kiosk, kiosk, server):
    card = kiosk.sign_in()
    eye = enrol(kiosk, card)
    with_card = start_kiosk(server, keep_links=True, signin={"eye": "with_card"})
    assert [with_card(SignIn(each, eye=eye)) for each in ("", card)] == ["not_allowed", "ok"]
    server.people[card].flags = (4,)
    assert kiosk(SignIn("", eye=eye)) == "card_lost"


def test_an_id_stands_for_one_card_and_never_reaches_the_server(kiosk, server):
    other, card = server.member(), kiosk.sign_in()
    labels = card, other, server.copy(), "9780306406157", "123", "licence:"
    assert {kiosk(LinkId(card, label)) for label in labels} == {"not_an_id"}
    server.codes()
    assert kiosk(LinkId(card, LICENCE)) == "ok"
    assert kiosk.call(Identify(LICENCE)) == Identified(card, None, by_id=True)
    assert (kiosk(Checkout(card, LICENCE)), server.codes()) == ("unknown_item", "")
    kiosk.sign_in(other)
    assert (kiosk(LinkId(other, LICENCE)), kiosk(UnlinkId(card))) == ("duplicate", "not_allowed")
    kiosk.sign_in(card)
    assert (kiosk(UnlinkId(card)), kiosk.call(Identify(LICENCE)).field) == ("ok", "document")


def test_without_the_key_a_card_still_works(kiosk, tmp_path):
    card = kiosk.sign_in()
    eye = enrol(kiosk, card)
    (tmp_path / "keys" / "library.key").unlink()
    assert {kiosk(SignIn("", eye=eye)), kiosk(ReadEyes((eye,)))} == {"key_unavailable"}
    assert kiosk(Identify(card)) == "ok"
    assert kiosk(LinkId(kiosk.sign_in(card), LICENCE)) == "key_unavailable"
