"""The phrases that Lendpoint's own messages are made of, read from its source."""

import ast
import builtins
import errno
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from kiosk.installation.settings import Settings

Phrase = tuple[str, ...]

# A run of digits with its separators is one piece, so that a date or a telephone number is.
PIECE = re.compile(r"\d+(?:[ ./:()-]{1,2}\d+)+|\w+(?:\.\w+)*|[^\x00-\x7f]")
_PACKAGES = "kiosk", "devices", "backend_client", "circulation"
#: These word screens, papers and sample members, and none of that is logged.
_NEVER_LOGGED = re.compile(
    r"kiosk/(cli|demo|desk|sheets|visit|window/(pages|widgets|words))/|.*/(migrations|notices)/"
)
_BLANK_OR_STOP = re.compile(r"%[sdr]|\{\w*\}|\. ")
#: They often stand alone between two blanks.
_JOINING = {"The", "the", "at", "of", "in", "is", "to", "and", "for", "on", "or", "setting"}
_LIKE_NO_NAME = re.compile(r"\b(?:[A-Za-z]+_\w+|[A-Z]\w+Error|[a-z]+\.(?:db|key|log|toml|json))\b")


class Phrases:
    def __init__(self) -> None:
        #: By their first two words.
        self._phrases: dict[Phrase, set[Phrase]] = defaultdict(set)
        self._names = {name for name in dir(builtins) if name.endswith("Error")} | {"Qt"}
        for section, values in Settings():
            keys = type(values).model_fields
            self._names |= {section, *(f"{section}.{key}" for key in keys)}
        for reason in map(os.strerror, errno.errorcode):
            self._learn(reason)
            self._learn(reason.lower())
        top = Path(__file__).parents[2]
        for path in (path for package in _PACKAGES for path in (top / package).rglob("*.py")):
            place = path.relative_to(top)
            self._names.add(".".join(place.with_suffix("").parts))
            self._names.add(path.name)
            if not _NEVER_LOGGED.match(str(place)):
                source = path.read_text("utf-8")
                for name in _LIKE_NO_NAME.findall(source):
                    self._names |= {name, name.lower()}
                for text in _strings(ast.parse(source)):
                    self._learn(text)

    def own(self, pieces: Sequence[str]) -> list[bool]:
        """For each piece of a line, whether the program put it there.

        A word counts only within a whole phrase, since Mark, page and long are names too.
        """
        own = [each in self._names or each in _JOINING for each in pieces]
        for at in range(len(pieces)):
            for phrase in self._phrases.get(tuple(pieces[at : at + 2]), ()):
                if tuple(pieces[at : at + len(phrase)]) == phrase:
                    own[at : at + len(phrase)] = [True] * len(phrase)
        return own

    def _learn(self, text: str) -> None:
        for part in _BLANK_OR_STOP.split(text):
            if " " in part and len(phrase := tuple(PIECE.findall(part))) > 1:
                self._phrases[phrase[:2]].add(phrase)


def _strings(tree: ast.AST) -> Iterator[str]:
    """An f-string gives the parts between its blanks. Docstrings are passed over."""
    for node in ast.walk(tree):
        if not isinstance(node, ast.Expr):
            for child in ast.iter_child_nodes(node):
                if isinstance(child, ast.Constant) and isinstance(child.value, str):
                    yield child.value
