"""A client is answered in the protocol that it names."""

import pytest

from circulation.versions import PROTOCOL
from tests.circulation.server.asking import post
from tests.circulation.test_versions import RELEASED


def test_one_that_names_none_gets_the_fields_of_0_2_0(server, token):
    card = server.library.member(pin="4821")
    for route, body, record in (
        ("get-terms", {}, "Terms"),
        ("read-rows", {"table": "library"}, "Rows"),
        ("sign-in", {"card": card, "pin": "4821"}, "SignedIn"),
    ):
        assert list(post(server, route, body, token).json["result"]) == RELEASED[record]
        newest = post(server, route, body, token, Lendpoint_Protocol=PROTOCOL + 1)
        assert set(newest.json["result"]) > set(RELEASED[record])
        assert newest.headers["lendpoint-protocol"] == str(PROTOCOL)


@pytest.mark.parametrize(
    "header", [{"Lendpoint_Protocol": "0.2.0"}, {"Lendpoint_Signature": "abc"}]
)
def test_a_header_of_the_wrong_form_is_named(server, token, header):
    heard = post(server, "get-terms", {}, token, **header)
    assert heard.outcome == (400, "malformed")
    assert next(iter(header)).replace("_", "-") in heard.json["detail"]


def test_a_token_is_not_claimed_without_a_true_signature(server, token):
    for signature in None, f"{'a' * 128} {'b' * 128}":
        heard = post(server, "claim-token", {}, token, Lendpoint_Signature=signature)
        assert heard.outcome == (422, "invalid")
