"""Turns text into the words that titles are found by, and the keys that they are sorted by."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from hashlib import sha256

from circulation.text.folding import fold

_APOSTROPHE = re.compile("['’]")
# Letters that writers of Arabic and Persian use for one another.
_ALIKE = str.maketrans("ةىیک", "هييك")
_ARABIC_ARTICLE = re.compile(r"(?<!\S)(?:[وبفك]?ال|لل)(\S{2,})")


# In bytes. One entry of a PostgreSQL index holds 2,700, and has room for both keys.
_LONGEST_KEY = 1200


def indexed(text: str) -> str:
    """Gives a text's words with a space between them, and then other ways of typing them."""
    words = _words(text)
    if "'" in text or "’" in text:
        joined = (_APOSTROPHE.sub("", word) for word in text.split() if _APOSTROPHE.search(word))
        words = f"{words} {_words(' '.join(joined))}".strip()
    return words if words.isascii() else " ".join((words, *_ARABIC_ARTICLE.findall(words)))


def sought(text: str) -> list[str]:
    """Gives the words of a search. Each must start a word of whatever is found."""
    typed = (fold(part).translate(_ALIKE).split() for part in text.split())
    return list(dict.fromkeys(word for part in typed for word in _paired(part, ends=False)))


def is_unspaced(word: str) -> bool:
    """Tells whether this is one character of a script that is written without spaces."""
    return len(word) == 1 and _stands_alone(word)


def name_key(name: str) -> str:
    """Gives a name's sort key. A very long one ends in a digest, so that it stays distinct."""
    key = fold(name)
    if len(stored := key.encode()) <= _LONGEST_KEY:
        return key
    return f"{stored[:_LONGEST_KEY].decode(errors='ignore')} {sha256(stored).hexdigest()[:32]}"


def author_key(authors: Sequence[str], editors: Sequence[str]) -> str:
    """Gives the sort key of the first author, or else of the first editor."""
    return name_key(next(iter(authors or editors), ""))


def in_any_order(key: str) -> str:
    """Sorts a key's words, so that "Austen, Jane" and "Jane Austen" match."""
    return " ".join(sorted(key.split()))


def _words(text: str) -> str:
    words = fold(text)
    if words.isascii():
        return words
    return " ".join(_paired(words.translate(_ALIKE).split(), ends=True))


def _paired(words: list[str], *, ends: bool) -> Iterator[str]:
    """Yields the words, with unspaced characters in overlapping pairs: 红楼梦 is 红楼 and 楼梦.

    With `ends`, the last of such a run is given too, so that every character starts a word.
    """
    in_run = False
    for word, following in zip(words, [*words[1:], ""], strict=False):
        pair = is_unspaced(word) and is_unspaced(following)
        if pair:
            yield word + following
        elif ends or not in_run:
            yield word
        in_run = pair


@lru_cache(maxsize=8192)
def _stands_alone(character: str) -> bool:
    return " " in fold(character * 2)
