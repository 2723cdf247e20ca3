import json
import time
from contextlib import ExitStack

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from circulation.server.protocol import LARGE_BODY, LONGEST_HEAD, SMALL_BODY
from circulation.server.routes import MOST_LARGE_AT_ONCE
from tests.circulation.asking import lend, status
from tests.circulation.server.asking import connect, get, hear, post, send, written
from tests.serving import add_kiosk

MARK = "zq7marker"
LABEL = json.dumps({"label": MARK}).encode()
MALFORMED, TOO_LARGE = (400, "malformed"), (413, "too_large")
CHUNKED = {"Content_Length": None, "Transfer_Encoding": "chunked"}


def chunks(body, size=4096):
    parts = [*(body[at : at + size] for at in range(0, len(body), size)), b""]
    return b"".join(b"%x\r\n%s\r\n" % (len(part), part) for part in parts)


def padded(size):
    return LABEL.ljust(size)


BAD = {
    "cut short": (LABEL[:-1], {}, MALFORMED),
    "no object": (f'["{MARK}"]'.encode(), {}, MALFORMED),
    "not UTF-8": (LABEL.replace(b"zq", b"\xff\xfe"), {}, MALFORMED),
    "UTF-16": (LABEL.decode().encode("utf-16"), {}, MALFORMED),
    "nested": (b'{"label":' + b"[" * 100_000 + b"]" * 100_000 + b"}", {}, MALFORMED),
    "less nested": (b'{"label":' + b"[" * 500 + b"]" * 500 + b"}", {}, (422, "invalid")),
    "endless number": (b'{"label":' + b"9" * 100_000 + b"}", {}, MALFORMED),
    "NaN": (b'{"label":NaN}', {}, MALFORMED),
    "wrong type": (json.dumps({"label": {MARK: MARK}}).encode(), {}, (422, "invalid")),
    "no field": (json.dumps({MARK: 1}).encode(), {}, (422, "invalid")),
    "a form": (LABEL, {"Content_Type": f"text/{MARK}"}, (415, "not_json")),
    "Latin-1": (LABEL, {"Content_Type": "application/json; charset=latin1"}, (415, "not_json")),
    "compressed": (LABEL, {"Content_Encoding": "gzip"}, (415, "not_json")),
    "large": (padded(SMALL_BODY + 1), {}, TOO_LARGE),
    "said to be large": (b"", {"Content_Length": 10**15}, TOO_LARGE),
    "large in chunks": (chunks(padded(SMALL_BODY + 1)), CHUNKED, TOO_LARGE),
    "bad chunk": (MARK.encode() + b"\r\n", CHUNKED, MALFORMED),
    "two lengths": (chunks(LABEL), {"Transfer_Encoding": "chunked"}, MALFORMED),
    "bad length": (LABEL, {"Content_Length": MARK}, MALFORMED),
    "short id": (LABEL, {"Idempotency_Key": MARK}, (400, "id_needed")),
    "bad deadline": (LABEL, {"Lendpoint_Deadline": MARK}, MALFORMED),
    "odd sessions": (LABEL, {"Lendpoint_Sessions": MARK}, MALFORMED),
    "old deadline": (LABEL, {"Lendpoint_Deadline": 1}, (412, "deadline_passed")),
    "odd session": (LABEL, {"Lendpoint_Session": f"\xff{MARK}"}, (401, "session_ended")),
    "odd token": (LABEL, {"Authorization": f"Bearer \xff{MARK}"}, (401, "unknown_token")),
    "NUL in a header": (LABEL, {"Note": f"\0{MARK}"}, MALFORMED),
    "long header": (LABEL, {"Note": MARK * (LONGEST_HEAD // 8)}, (431, "head_too_large")),
    "endless header": (LABEL, {"Note": MARK * 100_000}, (431, "head_too_large")),
    "upgrade": (LABEL, {"Connection": "Upgrade", "Upgrade": "h2c"}, MALFORMED),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_request_gets_its_code_and_no_echo(server, token, name):
    body, headers, expected = BAD[name]
    heard = post(server, "identify", body, token, **headers)
    assert heard.outcome == expected
    assert "lendpoint-time" in heard.headers
    assert MARK not in repr(heard) + server.log_file.read_text()


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"\x16\x03\x01 no HTTP\r\n\r\n", MALFORMED),
        (b"GET /\xff HTTP/1.1\r\n\r\n", MALFORMED),
        (written("POST", f"/v1/{MARK}"), (404, "unknown_route")),
        (written("POST", "/v2/identify"), (404, "unknown_route")),
        (written("GET", "/health/"), (404, "unknown_route")),
        (written("GET", "/docs"), (404, "unknown_route")),
        (written("GET", "/v1/identify"), (405, "wrong_method")),
        (written("DELETE", "/metrics"), (405, "wrong_method")),
    ],
    ids=range(8),
)
def test_what_is_no_call_is_refused_in_the_same_form(server, data, expected):
    heard = send(server, data)
    assert heard.outcome == expected
    assert ("allow" in heard.headers) == (heard.status == 405)


def test_a_body_may_fill_its_limit_whole_or_in_chunks(server, token):
    for body, headers in (padded(SMALL_BODY), {}), (chunks(padded(SMALL_BODY)), CHUNKED):
        assert post(server, "identify", body, token, **headers).outcome == (409, "unknown_card")
    assert post(server, "read-changes", padded(LARGE_BODY), token).outcome == (200, "ok")
    assert post(server, "read-changes", padded(LARGE_BODY + 1), token).outcome == TOO_LARGE


def test_a_change_with_no_id_is_not_made(server, token):
    item = lend(server.library)
    heard = post(server, "return", {"item": item}, token, Idempotency_Key=None)
    assert heard.outcome == (400, "id_needed")
    assert status(server.library, item) == "on_loan"


def test_slow_requests_are_ended_and_hold_up_no_other(server, token):
    whole = written("POST", "/v1/identify", LABEL, token)
    with connect(server) as silent, connect(server) as head, connect(server) as body:
        head.sendall(whole[:30])
        body.sendall(whole[:-10])
        assert send(server, whole).outcome == (409, "unknown_card")
        for byte in whole[-10:-1]:  # a trickle earns no more time
            time.sleep(0.15)
            body.sendall(bytes([byte]))
        body.sendall(whole[-1:])
        assert hear(head).outcome == hear(body).outcome == (408, "too_slow")
        assert silent.recv(1) == b""


def test_a_kiosk_cannot_fill_the_memory_with_large_bodies(server, token):
    begun = written("POST", "/v1/read-changes", b"", token, Content_Length=LARGE_BODY)
    assert post(server, "get-terms", {}, token).status == 200
    with ExitStack() as lines:
        for _ in range(MOST_LARGE_AT_ONCE):
            lines.enter_context(connect(server)).sendall(begun)
        assert get(server, "/time").status == 200
        assert send(server, begun).outcome == (429, "too_frequent")
        assert post(server, "read-changes", {}, token).status == 200


_VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-(10**30), 10**30)
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text(st.characters() | st.sampled_from("\0\ud800%_'"), max_size=8)
    | st.sampled_from(["0001-01-01T00:00+23:59", "9999-12-31T23:59-23:59", "copies", "1:2:3"]),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=4,
)
_FIELDS = {
    "return": ("item", "at"),
    "identify": ("label",),
    "sign-in": ("card", "pin"),
    "checkout": ("member", "item", "days"),
    "search": ("text", "by", "start", "limit"),
    "list-by-subject": ("subject",),
    "get-title": ("title_id",),
    "read-rows": ("table", "after", "limit"),
    "read-changes": ("cursor", "touched"),
    "record-events": ("events",),
}


def test_no_values_make_the_server_fail(server):
    token = add_kiosk(server.library)

    @settings(max_examples=300)
    @given(st.sampled_from(list(_FIELDS)), st.data())
    def answered(route, data):
        fields = st.dictionaries(st.sampled_from(_FIELDS[route]), _VALUES, min_size=1)
        assert post(server, route, data.draw(fields), token).status in (200, 403, 409, 422)

    answered()
