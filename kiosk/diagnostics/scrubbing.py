"""Takes secrets and personal data out of text that is to leave the machine.

Lendpoint logs neither. But a list of what to look for is never complete, so a log keeps only the
phrases that the program itself could have written.
"""

import os
import re
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property, lru_cache
from pathlib import Path

from kiosk.diagnostics.phrases import PIECE, Phrases

HIDDEN = "[…]"
_SHORTEST_SECRET = 4
_ADDRESSES = re.compile(r"(?<![^\s<>\"'(,;])[^\s<>\"'(,;@/]{1,64}@[^\s<>\"'),;]+")
_URL = re.compile(r"(?<![a-z0-9+])([a-z0-9+]{2,20}://)(?:\S*@)?([^\s/?#]*)[^\s,)]*", re.IGNORECASE)
_GIVEN = re.compile(r"(?i)\b((?:password|token|secret|pin|code)[\"']?\s*[=:]\s*|Bearer )\S.*")
_STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} [A-Z]{4,8} ")
_FRAME = re.compile(r'  File "(/[^"]{1,300}\.py)", line (\d{1,5}), in ([\w<>]{1,120})')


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
            function = frame[3] if _defines(frame[1], frame[3]) else HIDDEN
            return f'  File "{place}", line {frame[2]}, in {function}'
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
        pieces = PIECE.findall(text)
        verdicts = (
            is_own or (piece.isascii() and piece.isdigit() and len(piece) <= 3)
            for piece, is_own in zip(pieces, self._phrases.own(pieces), strict=True)
        )
        return PIECE.sub(lambda piece: piece[0] if next(verdicts) else HIDDEN, text)

    @cached_property
    def _phrases(self) -> Phrases:
        return Phrases()


@lru_cache(maxsize=1024)
def _defines(file: str, function: str) -> bool:
    with suppress(OSError):
        return f"def {function}(" in Path(file).read_text("utf-8", "replace")
    return False


def _any_of(texts: Collection[str]) -> re.Pattern[str]:
    longest_first = sorted(texts, key=len, reverse=True)
    return re.compile(f"({'|'.join(map(re.escape, longest_first)) or '(?!)'})")
