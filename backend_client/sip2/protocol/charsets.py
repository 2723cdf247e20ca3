"""The server's encoding: as it is set, or else as its replies show it."""

import re
from contextlib import suppress

_STANDARD = "cp850"
_FOREIGN = re.compile(r"[^\x00-\x7f]")
# What cp850 makes of Latin-1's commoner letters, and is far less often meant.
_RARE = "þýõµð"


class Charset:
    def __init__(self, setting: str) -> None:
        self._learns = setting == "auto"
        #: What requests are sent in.
        self.name = _STANDARD if self._learns else setting
        #: Whether a reply has shown it.
        self.seen = False

    def decode(self, data: bytes) -> str:
        if self._learns and not data.isascii():
            self.name, self.seen = self._likeliest(data), True
        return data.decode(self.name, "replace")

    def was_refused(self) -> None:
        """The server could not check a request that went beyond ASCII."""
        if self._learns:
            self.name = "utf-8"

    def _likeliest(self, data: bytes) -> str:
        as_utf_8 = _FOREIGN.findall(data.decode("utf-8", "surrogateescape"))
        # A value that was cut at 255 bytes may end in half a character.
        if sum("\udc80" <= each <= "\udcff" for each in as_utf_8) * 2 <= len(as_utf_8):
            return "utf-8"
        return max(
            (_STANDARD, "cp1252"),
            key=lambda name: (_plausibility(data.decode(name, "replace")), name == self.name),
        )


def encoded_once(data: bytes) -> bytes:
    """Asked to resend, SIPServer encodes its UTF-8 a second time."""
    with suppress(UnicodeError):
        once = data.decode().encode("latin-1")
        once.decode()
        return once
    return data


def _plausibility(text: str) -> int:
    score = 0
    for found in _FOREIGN.finditer(text):
        letter, before = found[0], text[max(0, found.start() - 1) : found.start()]
        if letter.isalpha() and letter not in _RARE:
            score += 2 if letter.islower() or not before.islower() else 0
            # German has ß only after a vowel, and Latin-1 has á in its place.
            score -= letter == "ß" and before not in "aeiouäöü"
    return score
