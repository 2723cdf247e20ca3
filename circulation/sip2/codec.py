"""Messages to bytes and back. Nothing here knows of a socket or a clock."""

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
#: Of each message's fixed fields together.
WIDTHS = {
    **{"93": 2, "99": 8, "23": 21, "63": 31, "11": 38, "09": 37, "17": 18, "29": 38, "65": 18},
    **{"15": 19, "35": 18, "97": 0, "94": 1, "98": 34, "24": 35, "64": 59, "12": 22, "10": 22},
    **{"18": 24, "30": 22, "66": 27, "16": 20, "36": 19, "96": 0},
}
_HAVE_A_RESULT = "94", "98", "12", "10", "30", "66", "16"
_ONE_LETTER = "BL", "CQ", "CI"
_TRAILER = re.compile(rb"(?:AY([0-9])AZ([0-9A-Fa-f]{1,4})|AZ([0-9A-Fa-f]{4}))\Z")
_BLANKS = bytes(range(0x20)) + b"\x7f"
# With the characters that turn text round, which could disguise what a screen says.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff]")


class MalformedError(ValueError):
    """Its text never quotes the frame, which may hold anything."""


class UnsendableError(ValueError):
    def __init__(self, tag: str) -> None:
        super().__init__(f"Field {tag} cannot be sent.")
        self.tag = tag


@dataclass(frozen=True)
class Sip2Message:
    code: str
    fixed: str = ""
    #: In order, with unknown and repeated tags. A PIN may be among them.
    fields: tuple[tuple[str, str], ...] = field(default=(), repr=False)

    @property
    def ok(self) -> bool:
        return self.fixed[:1] in ("1", "Y")

    def get(self, tag: str) -> str:
        return next((value for name, value in self.fields if name == tag and value), "")

    def all(self, tag: str) -> list[str]:
        return [value for name, value in self.fields if name == tag and value]

    def says(self, tag: str) -> bool:
        """Y, and nowhere anything else."""
        return set(self.all(tag)) == {"Y"}


@dataclass(frozen=True)
class Sip2Frame:
    """What came between two terminators, with its error detection taken off."""

    body: bytes = field(repr=False)
    digit: int | None
    #: True too where it has no checksum.
    sound: bool


def checksum(data: bytes) -> int:
    return -sum(data) & 0xFFFF


def sendable(value: str, encoding: str, delimiter: str = "|") -> bool:
    """There is no escaping, so a delimiter or a line end would add a field or a message."""
    if len(value) > LONGEST_VALUE or delimiter in value or _CONTROLS.search(value):
        return False
    try:
        data = value.encode(encoding)
    except UnicodeError:
        return False
    # In Shift JIS and its like, the delimiter can be the second byte of a character.
    return len(data) <= LONGEST_VALUE and delimiter.encode() not in data


def encode(message: Sip2Message, encoding: str, digit: int | None, delimiter: str = "|") -> bytes:
    """With no terminator, and with no error detection if there is no `digit`."""
    for tag, value in message.fields:
        if not sendable(value, encoding, delimiter):
            raise UnsendableError(tag)
    tagged = "".join(f"{tag}{value}{delimiter}" for tag, value in message.fields)
    data = f"{message.code}{message.fixed}{tagged}".encode(encoding)
    if digit is None:
        return data
    data += b"AZ" if message.code in ("96", "97") else b"AY%dAZ" % digit
    return b"%s%04X" % (data, checksum(data))


def unwrap(raw: bytes) -> Sip2Frame:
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
    digit = int(trailer[1]) if trailer[1] else None
    return Sip2Frame(data[: trailer.start()], digit, int(stated, 16) in sums)


def parse(text: str, delimiter: str = "|") -> Sip2Message:
    """Strict only about the code, the fixed part's width and the result."""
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


_STANDARD = "cp850"
_FOREIGN = re.compile(r"[^\x00-\x7f]")
# What cp850 makes of Latin-1's commoner letters, and is far less often meant.
_RARE = "þýõµð"


class Sip2Charset:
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
