"""Turns a letter into the bytes of an e-mail."""

import re
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTPUTF8
from email.utils import formatdate

from circulation.notices.letters import Letter, one_line

_LONGEST_SUBJECT = 200
_LONGEST_NAME = 100
_PLAIN_NAME = re.compile(r"[A-Za-z0-9 ,.'()-]*")
# Headers are encoded here and stored raw. Given text, EmailMessage decodes whatever looks like
# an encoded word, and some Python releases write out a line break that was hidden in one.
_AS_GIVEN = SMTPUTF8.clone(refold_source="none")


def compose(letter: Letter, sender: tuple[str, str], to: tuple[str, str], reference: str) -> bytes:
    """Builds an e-mail. `sender` and `to` are each a name and an address that `mailable` gave."""
    message = EmailMessage(_AS_GIVEN)
    message.set_content(letter.text, cte="quoted-printable")
    headers = {
        "From": _mailbox(*sender),
        "To": _mailbox(*to),
        "Subject": _subject(letter.subject),
        "Date": formatdate(localtime=True),
        # Should a crash make a notice go twice, mail programs can tell that it is the same one.
        "Message-ID": f"<{reference}@{sender[1].rpartition('@')[2]}>",
        "Auto-Submitted": "auto-generated",
    }
    for name, value in headers.items():
        message.set_raw(name, value)
    return message.as_bytes()


def _subject(subject: str) -> str:
    text = _shortened(subject, _LONGEST_SUBJECT)
    return text if text.isascii() and "=?" not in text else _encoded(text)


def _mailbox(name: str, address: str) -> str:
    text = _shortened(name, _LONGEST_NAME)
    if not text:
        return address
    if _PLAIN_NAME.fullmatch(text):
        return f'"{text}" <{address}>'
    return f"{_encoded(text)}\n <{address}>"


def _encoded(text: str) -> str:
    return Header(text, "utf-8", header_name="Subject").encode(maxlinelen=76)


def _shortened(text: str, longest: int) -> str:
    line = one_line(text)
    return line if len(line) <= longest else f"{line[: longest - 3]}..."
