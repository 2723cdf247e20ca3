"""What columns may be called."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from circulation.folding import fold


@dataclass(frozen=True)
class Header:
    #: For each column that is known, the cells that hold it.
    places: dict[str, list[int]]
    unused: list[str]


@dataclass(frozen=True)
class Columns:
    #: Each column's other names, the surest first.
    names: Mapping[str, str]
    #: A header has at least one of each group.
    required: tuple[tuple[str, ...], ...]
    #: Those that may be spread over several cells, as "Author 1" and "Author 2".
    repeatable: frozenset[str] = frozenset()
    _known: dict[str, tuple[str, int]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        for column, others in self.names.items():
            for rank, name in enumerate((column, *others.split(","))):
                self._known.setdefault(_key(name), (column, rank))
        self._known.pop("", None)

    def header(self, cells: Iterable[str]) -> Header:
        texts = [cell.strip() for cell in cells]
        found = [(known, at) for at, text in enumerate(texts) if (known := self._column(text))]
        places: dict[str, list[int]] = {}
        for (column, _), at in sorted(found):
            if column not in places or column in self.repeatable:
                places.setdefault(column, []).append(at)
        used = {at for some in places.values() for at in some}
        unused = [text for at, text in enumerate(texts) if text and at not in used]
        return Header({column: sorted(some) for column, some in places.items()}, unused)

    def lacking(self, header: Header) -> list[str]:
        return [group[0] for group in self.required if header.places.keys().isdisjoint(group)]

    def _column(self, text: str) -> tuple[str, int] | None:
        if len(text) > 100:
            return None
        key = _key(text)
        # Without a remark in brackets, or a database table's name in front.
        plain = _key(re.sub(r"[(\[].*?[)\]]|^\w+\.(?=\w{3})", "", text))
        known = self._known.get(key) or self._known.get(plain)
        numbered = self._known.get(plain.rstrip("0123456789"))
        return known or (numbered if numbered and numbered[0] in self.repeatable else None)


def _key(name: str) -> str:
    words = fold(name.replace("#", " number")).split()
    short = ("no", "nr", "num", "nbr")
    return "".join("number" if at and word in short else word for at, word in enumerate(words))
