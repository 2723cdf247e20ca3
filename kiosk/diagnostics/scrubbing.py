"""Takes secrets and personal data out of text that is to leave the machine.

Lendpoint logs neither. But a list of what to look for is never complete, so a log keeps only the
words that the program itself could have written.
"""

import builtins
import errno
import os
import re
from collections.abc import Collection, Iterator
from functools import cached_property, lru_cache
from itertools import pairwise
from pathlib import Path

HIDDEN = "[…]"
_SHORTEST_SECRET = 4
_PACKAGES = "kiosk", "devices", "backend_client", "circulation"
_ADDRESSES = re.compile(r"(?<![^\s<>\"'(,;])[^\s<>\"'(,;@/]{1,64}@[^\s<>\"'),;]+")
_URL = re.compile(r"(?<![a-z0-9+])([a-z0-9+]{2,20}://)(?:\S*@)?([^\s/?#]*)[^\s,)]*", re.IGNORECASE)
_GIVEN = re.compile(r"(?i)\b((?:password|token|secret|pin|code)[\"']?\s*[=:]\s*|Bearer )\S.*")
_STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} [A-Z]{4,8} ")
_FRAME = re.compile(r'  File "(/[^"]{1,300}\.py)", line (\d{1,5}), in ([\w<>]{1,120})')
_LETTERS = re.compile(r"[A-Za-z]+")
# A run of digits with its separators is one piece, so that a date or a telephone number is.
_PIECE = re.compile(r"\d+(?:[ ./:()-]{1,2}\d+)+|[^\W_]+|[^\x00-\x7f]")


class Scrubber:
    def __init__(self, secrets: Collection[str], harmless: Collection[str]) -> None:
        """`harmless` are hosts, ports and paths that a log may go on naming."""
        self._secrets = _any_of([each for each in secrets if len(each) >= _SHORTEST_SECRET])
        self._harmless = _any_of([HIDDEN, *(each for each in harmless if len(each) > 3)])
        self._home = os.path.expanduser("~").rstrip("/")  # noqa: PTH111
        self._own_words_only = lru_cache(maxsize=4096)(self._scrubbed)

    def lightly(self, text: str) -> str:
        """For text that is known to be the program's own, but for what was put into it."""
        text = _URL.sub(r"\1\2", self._secrets.sub(HIDDEN, text))
        text = _ADDRESSES.sub(HIDDEN, text)
        return re.sub(rf"{re.escape(self._home)}(?![\w.-])", "~", text) if self._home else text

    def strictly(self, text: str) -> str:
        return "".join(f"{self._line(line)}\n" for line in text.splitlines())

    def _line(self, line: str) -> str:
        if (frame := _FRAME.fullmatch(line)) and os.path.isfile(frame[1]):  # noqa: PTH113
            place = "/".join(Path(frame[1]).parts[-2:])
            return f'  File "{place}", line {frame[2]}, in {self._own_words_only(frame[3])}'
        start = stamp.end() if (stamp := _STAMP.match(line)) else 0
        return line[:start] + self._own_words_only(line[start:])

    def _scrubbed(self, text: str) -> str:
        text = _GIVEN.sub(rf"\1{HIDDEN}", self.lightly(text))
        parts = self._harmless.split(text)
        parts[::2] = map(self._known_words, parts[::2])
        return re.sub(
            rf"{re.escape(HIDDEN)}(?:\W{{0,2}}{re.escape(HIDDEN)})+", HIDDEN, "".join(parts)
        )

    def _known_words(self, text: str) -> str:
        words, pairs = self._vocabulary
        pieces = ["", *_PIECE.findall(text), ""]
        verdicts = (
            (piece.isascii() and piece.isdigit() and len(piece) <= 3)
            or (piece in words and (piece.islower() or piece.endswith("Error")))
            # Page and Long are names too, so a capital needs the company that it keeps here.
            or (before, piece) in pairs
            or (piece, after) in pairs
            for before, piece, after in zip(pieces, pieces[1:], pieces[2:], strict=False)
        )
        return _PIECE.sub(lambda piece: piece[0] if next(verdicts) else HIDDEN, text)

    @cached_property
    def _vocabulary(self) -> tuple[set[str], set[tuple[str, str]]]:
        words, pairs = set(dir(builtins)), set[tuple[str, str]]()
        for text in _own_texts():
            found = _LETTERS.findall(text)
            words.update(found)
            pairs.update(each for each in pairwise(found) if each[0].islower() or each[1].islower())
        return words, pairs


def _own_texts() -> Iterator[str]:
    yield from (
        f"{os.strerror(number)} {os.strerror(number).lower()}" for number in errno.errorcode
    )
    top = Path(__file__).parents[2]
    for package in _PACKAGES:
        for path in (top / package).rglob("*.py"):
            if path.parent.name != "demo":  # which has members
                yield f"{path.relative_to(top)} {path.read_text('utf-8')}"


def _any_of(texts: Collection[str]) -> re.Pattern[str]:
    longest_first = sorted(texts, key=len, reverse=True)
    return re.compile(f"({'|'.join(map(re.escape, longest_first)) or '(?!)'})")
