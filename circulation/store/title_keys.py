"""What titles are sorted and matched by."""

from collections.abc import Sequence
from hashlib import sha256

from circulation.folding import fold

# In bytes. One entry of a PostgreSQL index holds 2,700, and has room for both keys.
_LONGEST = 1200


def name_key(name: str) -> str:
    """A very long one ends in a digest, so that it is still no other name's."""
    key = fold(name)
    if len(stored := key.encode()) <= _LONGEST:
        return key
    return f"{stored[:_LONGEST].decode(errors='ignore')} {sha256(stored).hexdigest()[:32]}"


def author_key(authors: Sequence[str], editors: Sequence[str]) -> str:
    return name_key(next(iter(authors or editors), ""))


def in_any_order(key: str) -> str:
    """What "Austen, Jane" and "Jane Austen" share."""
    return " ".join(sorted(key.split()))
