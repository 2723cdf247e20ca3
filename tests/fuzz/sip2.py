"""From a SIP2 server's bytes to what the kiosk makes of them, and requests on their way out."""

import re
from datetime import UTC, datetime
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from backend_client.sip2.settings import Sip2Settings
from backend_client.sip2.system import LibrarySystem
from circulation.money import LARGEST_AMOUNT, Currency
from circulation.sip2 import codec, dates, records
from circulation.sip2.codec import Sip2Charset, encoded_once
from tests.fuzz.target import target, text_of

_ZONE = ZoneInfo("America/Chicago")
_STAMP = "20270301    100000"
_ENCODINGS = "utf-8", "cp850", "latin-1", "shift_jis"
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\ud800-\udfff]")
_SYSTEM = LibrarySystem(
    SimpleNamespace(endpoint=SimpleNamespace(options=Sip2Settings())),
    _ZONE,
    lambda: datetime(2027, 3, 1, tzinfo=UTC),
)


@target(
    f"98YYYYNN030003{_STAMP}2.00AOMAIN|BXYYYYYYYYYYYYYYYY|AY1AZ0000\r".encode(),
    f"64{' ' * 14}001{_STAMP}{'0001' * 6}AA21|AEZoë|BLYCQY|BHUSD|BV1,234.50|CB0010|AU30|".encode(),
    f"121NNY{_STAMP}AB30|AJA &#124; B|AH{_STAMP}|AFThank you|CF2|CM3 Mar 2027|".encode("cp850"),
    f"101YNY{_STAMP}AB30|DAAda Reader|AFFor Ada|AQStacks|AZ1234".encode(),
    f"18040001{_STAMP}AB30|AH2027-03-31T23:59:00Z|".encode(),
)
def sip2_replies(data):
    """A reply is malformed, or else every reader gives plain, bounded values."""
    frame = codec.unwrap(encoded_once(data))
    try:
        reply = codec.parse(Sip2Charset("auto").decode(frame.body))
    except codec.MalformedError:
        return
    assert not any(_UNSAFE.search(value) for _, value in reply.fields)
    assert len(records.screen_message(reply)) <= records.LONGEST_WORDS
    assert len(_SYSTEM.copy_in(reply, "30", reply.fixed[:2]).item.title) <= records.LONGEST_TITLE
    records.read_amount(reply.get("BV"), _SYSTEM.currency(reply))
    if reply.code == "98":
        service = records.Sip2Status.of(reply)
        assert not _UNSAFE.search(service.version + service.clock), "staff are shown these"
        dates.read_stamp(service.clock, _ZONE)
    if reply.code in ("24", "64"):
        patron = records.PatronRecord(reply)
        assert (patron.loan_limit or 0) >= 0
        assert all((patron.count(kind) or 0) >= 0 for kind in records.PatronList)
        assert not (patron.pin_is_right and "N" in reply.all("CQ"))
        patron.has(*records.PatronFlag)


@target(
    *(_STAMP.encode(), b"20270301   Z100000", b"2027-03-31T23:59:00+01:00", b"31/03/2027 23:59"),
    *(b"Mar 3, 2027", b"3-mar-2027", b"$1,234.50", "12,5 €".encode()),
)
def sip2_values(data):
    """Free text is a believable date or amount, or none."""
    text = data.decode(errors="replace")
    for day in (
        dates.read_stamp(text, _ZONE),
        *(dates.read_day(text, _ZONE, pattern) for pattern in ("", "%d/%m/%Y")),
    ):
        assert day is None or 1899 <= day.year <= 3000
    for currency in Currency("USD", 2), Currency("JPY", 0), Currency("KWD", 3):
        amount = records.read_amount(text, currency)
        assert amount is None or 0 <= amount <= LARGEST_AMOUNT
        assert amount is None or not re.match(r"[^0-9]*[-−]", text), "a credit is no debt"


@target(b"\x0021234\xff4821", "\1Zoë\xff12|AA3".encode(), b"\0AY1AZ0000")
def sip2_requests(data):
    """No value can add a field or a message, and a changed byte spoils the checksum."""
    encoding = _ENCODINGS[data[0] % len(_ENCODINGS) if data else 0]
    values = [text_of(part) for part in data[1:].split(b"\xff")[:3]]
    fields = tuple(zip(("AA", "AD", "AB"), values, strict=False))
    try:
        sent = codec.encode(codec.Sip2Message("35", _STAMP, fields), encoding, len(data) % 10)
    except codec.UnsendableError:
        return
    assert sent.count(b"|") == len(fields)
    assert not re.search(rb"[\r\n\0]", sent)
    frame = codec.unwrap(sent)
    assert (frame.checksum_ok, frame.sequence) == (True, len(data) % 10)
    assert frame.body.split(b"|")[0].endswith(values[0].encode(encoding))
    assert not sent.isascii() or not codec.unwrap(b"36" + sent[2:]).checksum_ok
