"""What arrives: users' text stays text, in any script."""

import email
import email.policy
from email.header import decode_header, make_header

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from circulation.notices.letters import Letter, one_line
from circulation.notices.message import compose
from tests.circulation.notices.outbox import lend, nightly, notices, send, store_address

HEADERS = ["Auto-Submitted", "Content-Transfer-Encoding", "Content-Type", "Date", "From"]
HEADERS += ["MIME-Version", "Message-ID", "Subject", "To"]


@given(st.text(max_size=100))
@example("Tides\r\nBcc: eve@example.org")
@example("=?utf-8?q?Tides=0D=0ABcc:_eve@example.org?=")
@example('Eve" <eve@example.org>, "Ada')
@example("é" * 50 + ", eve@example.org")
@example("Tides\u2028Bcc: eve@example.org\x85\n\n.\n")
def test_no_title_or_name_adds_a_header_or_a_recipient(text):
    raw = compose(Letter(text, text), (text, "desk@example.org"), (text, "ada@example.org"), "1")
    message = email.message_from_bytes(raw, policy=email.policy.default)
    assert sorted(message.keys()) == HEADERS
    assert [each.addr_spec for each in message["To"].addresses] == ["ada@example.org"]
    assert message["Subject"] == one_line(text)
    assert raw.isascii()
    assert b"\n" not in raw.replace(b"\r\n", b"")


@pytest.mark.parametrize("letter", ["x", "é", "書"])
def test_the_longest_title_and_name_make_lines_that_smtp_allows(letter):
    long = letter * 2000
    raw = compose(Letter(long, long), (long, "desk@example.org"), (long, "ada@example.org"), "1")
    assert max(map(len, raw.splitlines())) <= 998


@pytest.mark.parametrize(
    ("address", "utf8", "arrives_at"),
    [
        ("zoë@example.org", True, "zoë@example.org"),
        ("用户@例子.example", True, "用户@xn--fsqu00a.example"),
        ("zoe@straße.example", False, "zoe@xn--strae-oqa.example"),
        ("o'neil+books@example.org", False, "o'neil+books@example.org"),
    ],
)
def test_names_and_addresses_in_any_script_arrive(library, new_mailroom, address, utf8, arrives_at):
    mailroom = new_mailroom(utf8=utf8).open()
    lend(library, address, "Zoë Ørsted, 王", "红楼梦 {name}")
    nightly(library, "2027-03-29")
    send(library, mailroom.settings(), name="Bibliothèque")
    [mail] = mailroom.received
    assert mail.to == [arrives_at]
    name, _, mailbox = dict(mail.message.raw_items())["To"].rpartition("<")
    assert str(make_header(decode_header(name.strip()))) == "Zoë Ørsted, 王"
    assert mailbox == f"{arrives_at}>"
    assert mail.message["From"].addresses[0].display_name == "Bibliothèque"
    assert mail.message["Subject"].endswith("红楼梦 {name}")
    assert "Dear Zoë Ørsted, 王," in mail.text


@pytest.mark.parametrize("address", ["zoë@example.org", "a..b@example.org", "a@b_c.example"])
def test_an_address_that_the_server_cannot_take_gets_a_letter(library, new_mailroom, address):
    lend(library)
    store_address(library, address)
    nightly(library, "2027-03-29")
    assert send(library, new_mailroom(utf8=False).open().settings()).to_print == 1
    assert "address" in notices(library)[0].last_error
