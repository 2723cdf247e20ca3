from contextlib import suppress
from datetime import date
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from circulation.money import Currency
from circulation.sip2 import codec, dates
from circulation.sip2.codec import MalformedError, Sip2Charset, Sip2Message, UnsendableError
from circulation.sip2.records import (
    PatronList,
    PatronRecord,
    Sip2Status,
    read_amount,
    screen_message,
)

STAMP = "20270301    100000"
ZONE = ZoneInfo("America/New_York")
values = st.text(
    st.characters(categories=("Lu", "Ll", "Nd", "Po"), max_codepoint=0x24F), max_size=30
)


@pytest.mark.parametrize(
    ("message", "digit", "vector"),
    [
        (Sip2Message("99", "00402.00"), 1, b"9900402.00AY1AZFCA4"),
        (Sip2Message("94", "1"), 0, b"941AY0AZFDFD"),
        (Sip2Message("94", "0"), 0, b"940AY0AZFDFE"),
        (Sip2Message("96"), 5, b"96AZFEF6"),
        (Sip2Message("97"), 5, b"97AZFEF5"),
    ],
)
def test_the_standards_vectors(message, digit, vector):
    assert codec.encode(message, "cp850", digit) == vector
    frame = codec.unwrap(vector + b"\r")
    assert (frame.checksum_ok, codec.parse(frame.body.decode())) == (True, message)
    assert not codec.unwrap(b"8" + vector[1:]).checksum_ok


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.sampled_from(["AA", "AJ", "AF", "XX"]), values), max_size=5),
    st.none() | st.integers(0, 9),
)
def test_a_message_comes_back_as_it_went(fields, digit):
    message = Sip2Message("12", f"1NNY{STAMP}", tuple(fields))
    frame = codec.unwrap(b"\n" + codec.encode(message, "utf-8", digit) + b"\r")
    assert (frame.checksum_ok, frame.sequence) == (True, digit)
    assert codec.parse(frame.body.decode()) == message


@settings(max_examples=150)
@given(
    st.sampled_from(["", "64" + " " * 59, "98Y" + "N" * 33, "101", "94"]), st.binary(max_size=80)
)
def test_any_bytes_are_a_message_or_malformed(start, noise):
    with suppress(MalformedError):
        message = codec.parse(Sip2Charset("auto").decode(codec.unwrap(start.encode() + noise).body))
        assert len(message.fixed) == codec.WIDTHS[message.code]
        assert not any(c < " " for _, value in message.fields for c in value)
        assert len(screen_message(message)) <= 500
        if message.code == "98":
            assert Sip2Status.of(message).messages
        if message.code == "64":
            assert PatronRecord(message).count(PatronList.CHARGED) is None


@pytest.mark.parametrize(
    "value", ["a|b", "a\rb", "a\nb", "a\0b", "\x1b", "日", "9" * 256, "\ud800"]
)
def test_what_would_add_a_field_or_a_message_is_not_encoded(value):
    with pytest.raises(UnsendableError) as raised:
        codec.encode(Sip2Message("17", STAMP, (("AB", value),)), "cp850", 0)
    assert str(raised.value) == "Field AB cannot be sent."


def test_an_untidy_reply_is_read():
    start = f"64{' ' * 14}000{STAMP}{'    0002' * 3}"
    reply = codec.parse(f"{start}AE  Zoe\u0308 &#124; \x07Co |CB5|\0BLYCQY||AUa|AUb|ZZ1|X|AFlast")
    patron = PatronRecord(reply)
    assert (patron.known, patron.pin_is_right, patron.loan_limit) == (True, True, 5)
    assert (reply.get("AE"), reply.get("ZZ"), reply.get("AF")) == ("Zoë | Co", "1", "last")
    assert (patron.entries(PatronList.CHARGED), patron.count(PatronList.CHARGED)) == (
        ["a", "b"],
        None,
    )
    assert not PatronRecord(codec.parse(f"{start}BLY|CQY|CQN|")).pin_is_right


@pytest.mark.parametrize("text", ["", "1", "Error", "121", f"12XNNY{STAMP}", f"121NNYAO|{STAMP}"])
def test_a_reply_with_no_clear_result_is_malformed(text):
    with pytest.raises(MalformedError):
        codec.parse(text)


@pytest.mark.parametrize("encoding", ["utf-8", "cp850", "latin-1"])
def test_an_encoding_is_told_from_its_text(encoding):
    for text in "Les Misérables", "García Márquez", "Straße", "Émile", "São João", "Müller", "Niño":
        assert Sip2Charset("auto").decode(f"AJ{text}|".encode(encoding)) == f"AJ{text}|"
    assert Sip2Charset("auto").decode("éé".encode()[:-1]) == "é\ufffd"
    assert Sip2Charset("auto").decode("c\ufffdliz".encode()) == "c\ufffdliz"
    assert Sip2Charset("ascii").decode("é".encode(encoding))[0] == "\ufffd"


@pytest.mark.parametrize(
    ("text", "pattern", "day"),
    [
        ("20270304    235900", "", "2027-03-04"),
        ("202703040000235900", "", "2027-03-04"),
        ("20270304   Z030000", "", "2027-03-03"),
        ("20270304   Q030000", "", "2027-03-04"),
        ("2027-03-04 23:59:59", "", "2027-03-04"),
        ("2027-03-04T03:59:59Z", "", "2027-03-03"),
        ("20270304", "", "2027-03-04"),
        ("5/23/2008,23:59", "", "2008-05-23"),
        ("23.05.2008", "", "2008-05-23"),
        ("4 March 2027", "", "2027-03-04"),
        ("Mar 4, 2027", "", "2027-03-04"),
        ("03/04/2027 23:59", "%d/%m/%Y", "2027-04-03"),
        ("03-04-27", "%m-%d-%y", "2027-03-04"),
        *((text, "", None) for text in ("03/04/2027", "03-04-27", "0" * 18, "2027-02-30", "soon")),
    ],
)
def test_a_due_date_is_read_only_where_it_is_certain(text, pattern, day):
    assert dates.read_day(text, ZONE, pattern) == (day and date.fromisoformat(day))


def test_amounts_are_exact():
    texts = "12.50", "12,5", "$0.10", ".07", "1,234.50", "1.234,50", "1,234", "3.500000", "0"
    assert [read_amount(text, Currency("USD", 2)) for text in texts] == [
        *(1250, 1250, 10, 7, 123450, 123450, 123400, 350, 0)
    ]
    assert {
        read_amount(text, Currency("USD", 2)) for text in ("", "-3", "NaN", "1e9", "9" * 17)
    } == {None}
    assert read_amount("300", Currency("JPY", 0)) == 300
