"""Takes secrets and personal data out of text that is to leave the machine.

Lendpoint logs neither. But a list of what to look for is never complete, so a log keeps only the
phrases in `log_phrases.txt`, which are those of the program's own messages, in this release and in
earlier ones. A message that is missing from that file is hidden. `make references` adds to it.
"""

import builtins
import errno
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from circulation.refusals import Code
from kiosk.installation.settings import Settings

HIDDEN = "[…]"
PHRASES_FILE = Path(__file__).with_name("log_phrases.txt")
# A run of digits with its separators is one word, so that a date or a telephone number is.
WORD = re.compile(r"\d+(?:[ ./:()-]{1,2}\d+)+|\w+(?:\.\w+)*|[^\x00-\x7f]")
#: These often stand alone between two values in a message.
_JOINING_WORDS = {"The", "the", "at", "of", "in", "is", "to", "and", "for", "on", "or", "setting"}
_SHORTEST_SECRET = 4
_ADDRESSES = re.compile(r"(?<![^\s<>\"'(,;])[^\s<>\"'(,;@/]{1,64}@[^\s<>\"'),;]+")
_URL = re.compile(r"(?<![a-z0-9+])([a-z0-9+]{2,20}://)(?:\S*@)?([^\s/?#]*)[^\s,)]*", re.IGNORECASE)
_GIVEN = re.compile(r"(?i)\b((?:password|token|secret|pin|code)[\"']?\s*[=:]\s*|Bearer )\S.*")
_STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} [A-Z]{4,8} ")
_FRAME = re.compile(r'  File "(/[^"]{1,300}\.py)", line (\d{1,5}), in [\w<>]{1,120}')


class KnownPhrases:
    """Tells the program's own words from the values that were put between them."""

    def __init__(self) -> None:
        self._names = {*_JOINING_WORDS, *Code, "Qt"}
        self._names |= {name for name in dir(builtins) if name.endswith("Error")}
        for name, section in Settings():
            self._names |= {name, *(f"{name}.{key}" for key in type(section).model_fields)}
        #: Each phrase, by its first two words.
        self._phrases: dict[tuple[str, ...], set[tuple[str, ...]]] = defaultdict(set)
        lines = PHRASES_FILE.read_text("utf-8").splitlines()
        self._names |= {line for line in lines if " " not in line}
        reasons = [os.strerror(number) for number in errno.errorcode]
        self._learn([*lines, *reasons, *map(str.lower, reasons)])

    def mark(self, words: Sequence[str]) -> list[bool]:
        """Says of each word in a line whether the program put it there.

        A plain word counts only within a whole phrase, since Mark, page and long are names too.
        """
        known = [word in self._names for word in words]
        for at in range(len(words)):
            for phrase in self._phrases.get(tuple(words[at : at + 2]), ()):
                if tuple(words[at : at + len(phrase)]) == phrase:
                    known[at : at + len(phrase)] = [True] * len(phrase)
        return known

    def _learn(self, texts: Iterable[str]) -> None:
        for text in texts:
            if len(phrase := tuple(WORD.findall(text))) > 1:
                self._phrases[phrase[:2]].add(phrase)


class Scrubber:
    """Scrubs the texts of one support bundle."""

    def __init__(self, secrets: Collection[str], harmless: Collection[str]) -> None:
        """`harmless` are hosts, ports and paths that a log may go on naming."""
        self._secrets = _any_of([each for each in secrets if len(each) >= _SHORTEST_SECRET])
        self._harmless = _any_of([HIDDEN, *(each for each in harmless if len(each) > 3)])
        self._home = os.path.expanduser("~").rstrip("/")  # noqa: PTH111
        self._own_words_only = lru_cache(maxsize=4096)(self._scrubbed)

    def lightly(self, text: str) -> str:
        """Hides secrets, logins and addresses in text that is otherwise the program's own."""
        text = _URL.sub(r"\1\2", self._secrets.sub(HIDDEN, text))
        text = _ADDRESSES.sub(HIDDEN, text)
        return re.sub(rf"{re.escape(self._home)}(?![\w.-])", "~", text) if self._home else text

    def strictly(self, text: str) -> str:
        """Hides all but the known phrases, for text that might hold anything."""
        return "".join(f"{self._line(line)}\n" for line in text.splitlines())

    def _line(self, line: str) -> str:
        if (frame := _FRAME.fullmatch(line)) and os.path.isfile(frame[1]):  # noqa: PTH113
            place = "/".join(Path(frame[1]).parts[-2:])
            return f'  File "{place}", line {frame[2]}'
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
        words = WORD.findall(text)
        verdicts = (
            is_own or (word.isascii() and word.isdigit() and len(word) <= 3)
            for word, is_own in zip(words, self._phrases.mark(words), strict=True)
        )
        return WORD.sub(lambda word: word[0] if next(verdicts) else HIDDEN, text)

    @cached_property
    def _phrases(self) -> KnownPhrases:
        return KnownPhrases()


def _any_of(texts: Collection[str]) -> re.Pattern[str]:
    longest_first = sorted(texts, key=len, reverse=True)
    return re.compile(f"({'|'.join(map(re.escape, longest_first)) or '(?!)'})")
