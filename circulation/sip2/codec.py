"""Turns SIP2 messages into bytes and back: their fields, checksums and character sets."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field

LONGEST_VALUE = 255

#: The reply to each request that a kiosk sends.
REPLY_TO = {
    **{"93": "94", "99": "98", "23": "24", "63": "64", "11": "12", "09": "10"},
    **{"17": "18", "29": "30", "65": "66", "15": "16", "35": "36"},
}
#: The width of each message's fixed fields together.
WIDTHS = {
    **{"93": 2, "99": 8, "23": 21, "63": 31, "11": 38, "09": 37, "17": 18, "29": 38, "65": 18},
    **{"15": 19, "35": 18, "97": 0, "94": 1, "98": 34, "24": 35, "64": 59, "12": 22, "10": 22},
    **{"18": 24, "30": 22, "66": 27, "16": 20, "36": 19, "96": 0},
}
_HAVE_A_RESULT = "94", "98", "12", "10", "30", "66", "16"
_ONE_LETTER = "BL", "CQ", "CI"
_TRAILER = re.compile(rb"(?:AY([0-9])AZ([0-9A-Fa-f]{1,4})|AZ([0-9A-Fa-f]{4}))\Z")
_BLANKS = bytes(range(0x20)) + b"\x7f"
# This includes the characters that reverse text, which could disguise what a screen says.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]")
_STANDARD_ENCODING = "cp850"
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
# What cp850 makes of Latin-1's commoner letters, and is far less often meant.
_RARE_LETTERS = "þýõµð"


class MalformedError(ValueError):
    """Says that a frame is not SIP2. Its text never quotes the frame, which may hold anything."""


class UnsendableError(ValueError):
    """Says that a field holds something that SIP2 cannot carry."""

    def __init__(self, tag: str) -> None:
        super().__init__(f"Field {tag} cannot be sent.")
        self.tag = tag


@dataclass(frozen=True)
class Sip2Message:
    """A request or a reply: its two-digit code, its fixed-width part and its tagged fields."""

    code: str
    fixed: str = ""
    #: Tags and values in order, with unknown and repeated tags. A PIN may be among them.
    fields: tuple[tuple[str, str], ...] = field(default=(), repr=False)

    @property
    def ok(self) -> bool:
        return self.fixed[:1] in ("1", "Y")

    def get(self, tag: str) -> str:
        """Gives the first value of this tag that is not empty, or else an empty string."""
        return next((value for name, value in self.fields if name == tag and value), "")

    def all(self, tag: str) -> list[str]:
        return [value for name, value in self.fields if name == tag and value]

    def says(self, tag: str) -> bool:
        """Tells whether this tag is Y, and nowhere anything else."""
        return set(self.all(tag)) == {"Y"}


@dataclass(frozen=True)
class Sip2Frame:
    """The bytes between two terminators, with the sequence number and checksum taken off."""

    body: bytes = field(repr=False)
    sequence: int | None
    #: This is also true where it has no checksum.
    checksum_ok: bool


def checksum(data: bytes) -> int:
    return -sum(data) & 0xFFFF


def sendable(value: str, encoding: str, delimiter: str = "|") -> bool:
    """Tells whether a field can carry this value.

    SIP2 has no escaping, so a delimiter or a line end would add a field or a message.
    """
    if len(value) > LONGEST_VALUE or delimiter in value or _CONTROLS.search(value):
        return False
    try:
        data = value.encode(encoding)
    except UnicodeError:
        return False
    # In Shift JIS and its like, the delimiter can be the second byte of a character.
    return len(data) <= LONGEST_VALUE and delimiter.encode() not in data


def encode(
    message: Sip2Message, encoding: str, sequence: int | None, delimiter: str = "|"
) -> bytes:
    """Writes a message without its terminator. With no `sequence`, it gets no checksum either."""
    for tag, value in message.fields:
        if not sendable(value, encoding, delimiter):
            raise UnsendableError(tag)
    tagged = "".join(f"{tag}{value}{delimiter}" for tag, value in message.fields)
    data = f"{message.code}{message.fixed}{tagged}".encode(encoding)
    if sequence is None:
        return data
    data += b"AZ" if message.code in ("96", "97") else b"AY%dAZ" % sequence
    return b"%s%04X" % (data, checksum(data))


def unwrap(raw: bytes) -> Sip2Frame:
    """Takes the sequence number and checksum off a frame, and checks the checksum."""
    data = raw.strip(_BLANKS).lstrip()
    trailer = _TRAILER.search(data.rstrip(), max(0, len(data.rstrip()) - 9))
    if trailer is None:
        return Sip2Frame(data, None, True)
    stated = trailer[2] or trailer[3]
    summed = data[: trailer.end() - len(stated)]
    sums = {checksum(summed)}
    if not summed.isascii():  # some servers add up characters, or signed bytes
        sums.add(-sum(map(ord, summed.decode("utf-8", "replace"))) & 0xFFFF)
        sums.add(-sum(memoryview(summed).cast("b")) & 0xFFFF)
    sequence = int(trailer[1]) if trailer[1] else None
    return Sip2Frame(data[: trailer.start()], sequence, int(stated, 16) in sums)


def parse(text: str, delimiter: str = "|") -> Sip2Message:
    """Reads a message. It is strict only about the code, the fixed part's width and the result."""
    code = text[:2]
    if code not in WIDTHS:
        raise MalformedError("something that is not SIP2")
    end = 2 + WIDTHS[code]
    fixed = _CONTROLS.sub(" ", text[2:end])
    if len(fixed) < WIDTHS[code] or delimiter in fixed:
        raise MalformedError(f"a message {code} that is cut short")
    if code in _HAVE_A_RESULT and fixed[0] not in "01YN":
        raise MalformedError(f"a message {code} with no result")
    fields = []
    for part in text[end:].split(delimiter):
        part = _CONTROLS.sub("", part.replace("\t", " ").replace("\n", " ")).strip()
        while part[:2] in _ONE_LETTER and len(part) > 4 and part[3:5].isupper():
            fields.append((part[:2], part[2]))  # its delimiter is missing
            part = part[3:]
        if len(part) >= 2:
            value = part[2:].strip().replace("&#124;", "|")
            fields.append((part[:2], unicodedata.normalize("NFC", value)))
    return Sip2Message(code, fixed, tuple(fields))


class Sip2Charset:
    """Holds the other end's encoding: the one that is set, or else the one its messages show."""

    def __init__(self, setting: str) -> None:
        self._learns = setting == "auto"
        #: The encoding that messages are sent in.
        self.name = _STANDARD_ENCODING if self._learns else setting
        #: Whether a received message has shown which encoding it is.
        self.seen = False

    def decode(self, data: bytes) -> str:
        if self._learns and not data.isascii():
            self.name, self.seen = self._likeliest(data), True
        return data.decode(self.name, "replace")

    def was_refused(self) -> None:
        """Switches to UTF-8, after the other end could not check a message beyond ASCII."""
        if self._learns:
            self.name = "utf-8"

    def _likeliest(self, data: bytes) -> str:
        as_utf_8 = _NOT_ASCII.findall(data.decode("utf-8", "surrogateescape"))
        # A value that was cut at 255 bytes may end in half a character.
        if sum("\udc80" <= each <= "\udcff" for each in as_utf_8) * 2 <= len(as_utf_8):
            return "utf-8"
        return max(
            (_STANDARD_ENCODING, "cp1252"),
            key=lambda name: (_plausibility(data.decode(name, "replace")), name == self.name),
        )


def encoded_once(data: bytes) -> bytes:
    """Undoes a second encoding as UTF-8, which SIPServer applies when it resends."""
    with suppress(UnicodeError):
        once = data.decode().encode("latin-1")
        once.decode()
        return once
    return data


def _plausibility(text: str) -> int:
    """Scores how much the text's accented letters look like real words."""
    score = 0
    for found in _NOT_ASCII.finditer(text):
        letter, before = found[0], text[max(0, found.start() - 1) : found.start()]
        if letter.isalpha() and letter not in _RARE_LETTERS:
            score += 2 if letter.islower() or not before.islower() else 0
            # German has ß only after a vowel, and Latin-1 has á in its place.
            score -= letter == "ß" and before not in "aeiouäöü"
    return score
