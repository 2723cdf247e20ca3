"""A kiosk whose server says things that it does not know."""

import json

import pytest

from circulation.errors import PolicyError
from circulation.operations.lending import Checkout
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.signing_in import Identify, SignIn
from circulation.policies.policy import parse_policy
from circulation.text.refusal_wording import refusal_text
from kiosk.desk.reasons import refusal_words

PIN = "4821"
ITEM = {"barcode": "1", "title": "Heat", "authors": [], "status": "in_transit", "type": "dvd"}
REFUSALS = [
    (409, {"code": "type_limit_reached", "limit": 2, "type": "dvd"}, "declined"),
    (409, {"code": "item_unavailable", "item": ITEM}, "item_unavailable"),
    (409, {"code": "member_blocked", "blocks": [{"reason": "by_hand"}]}, "member_blocked"),
    (409, {"code": "limit_reached", "limit": {"dvd": 2}, "item": 7}, "limit_reached"),
    (403, {"code": ["odd"], "routing": {"reason": "transit"}}, "declined"),
    (422, {"detail": "\ud800"}, "declined"),
    (409, [], "declined"),
    (402, {"code": "payment_needed"}, "declined"),
]


def rewrite(branch, change):
    """Passes the path, status and body of each of the server's replies through `change`."""
    forward = type(branch.proxy).forward

    def changed(path, headers, body):
        status, headers, body = forward(branch.proxy, path, headers, body)
        status, body = change(path, status, body)
        kept = [each for each in headers if each[0].lower() != "content-length"]
        return status, [*kept, ("Content-Length", len(body))], body

    branch.proxy.forward = changed


def test_a_refusal_is_a_refusal_whatever_it_holds(branch, library):
    card, book = library.member(pin=PIN), library.copy()
    backend = branch.backend()
    backend.call(SignIn(card, PIN))
    for status, body, code in REFUSALS:
        reply = status, json.dumps(body).encode()
        rewrite(branch, lambda *_, reply=reply: reply)
        answer = backend.call(Checkout(card, book))
        assert answer.code == code, body
        assert (backend.status.offline, backend.sync_service.journal.entries()) == (False, [])
        assert refusal_words(answer).strip()
        assert refusal_text(answer)


def test_unknown_values_and_keys_neither_lend_nor_cost_the_replica(branch, library):
    card, first, second = library.member(pin=PIN), library.copy(), library.copy()

    def newer(path, status, body):
        body = body.replace(b'"available"', b'"in_transit"', 1)
        return status, body.replace(b"[loans]", b"[types.dvd]\\ndays = 7\\n[loans]")

    rewrite(branch, newer)
    backend = branch.backend()
    assert backend.call(Identify(first)).item.status == "in_processing"
    assert parse_policy(backend.call(GetPolicy())) == parse_policy(library.do(GetPolicy()))
    assert not backend.status.offline

    rewrite(branch, lambda _, status, body: (status, body.replace(b"own_period = ", b"own = ")))
    library.do(SetPolicy(library.do(GetPolicy()) + "\n"))
    with pytest.raises(PolicyError, match="needs upgrading"):
        backend.sync_service.sync()

    backend.sync_service.cut = True
    backend.call(SignIn(card, PIN))
    assert backend.call(Checkout(card, first)).code == "item_unavailable"
    assert backend.call(Checkout(card, second)).due
