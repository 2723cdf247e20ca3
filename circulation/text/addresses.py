"""Checks e-mail addresses, and puts them in the form that SMTP takes."""

import re
from contextlib import suppress

# RFC 5321's dot-string, with RFC 6531's other scripts. Nothing in it can end a header or command.
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~\u00a1-\U0010ffff-]+"
_MAILBOX = rf"{_ATOM}(?:\.{_ATOM})*"  # slow to compile, so not at import
_LABEL = r"(?!-)[A-Za-z0-9-]{1,63}(?<!-)"
_DOMAIN = re.compile(rf"{_LABEL}(?:\.{_LABEL})*")
_LONGEST_MAILBOX, _LONGEST_ADDRESS = 64, 254


def mailable(address: str) -> str:
    """Gives the address with its domain in ASCII. Raises ValueError if no mail could go to it."""
    mailbox, _, domain = address.rpartition("@")
    # A mail program would decode an encoded word (=?utf-8?q?...?=) into another address.
    if re.fullmatch(_MAILBOX, mailbox) and mailbox.isprintable() and "=?" not in mailbox:
        with suppress(ValueError):
            whole = f"{mailbox}@{ascii_domain(domain)}"
            if len(mailbox) <= _LONGEST_MAILBOX and len(whole.encode()) <= _LONGEST_ADDRESS:
                return whole
    raise ValueError("should be one address, such as library@example.org")


def is_mailable(address: str) -> bool:
    try:
        return bool(mailable(address))
    except ValueError:
        return False


def ascii_domain(domain: str) -> str:
    """Gives a domain name in ASCII. Raises ValueError for what is not one."""
    if not domain.isascii():
        # Python's own codec turns straße.example into strasse.example, which is someone else's.
        import idna

        domain = idna.encode(domain, uts46=True).decode()
    if not _DOMAIN.fullmatch(domain):
        raise ValueError("should be a domain name")
    return domain
