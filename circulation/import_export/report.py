"""Reports what an import did, and what it left out."""

import re
from collections import Counter
from dataclasses import dataclass, field

from circulation.import_export.limits import MOST_ALIKE_WARNINGS, MOST_REMARKS
from circulation.operations.transfer import Imported, Remark

#: The place of a remark that is about no one row or record.
WHOLE_FILE = "file"


@dataclass
class Remarks:
    """Counts skips or warnings, and keeps a limited number of them to list."""

    most_alike: int = MOST_REMARKS
    total: int = 0
    _alike: Counter[str] = field(default_factory=Counter)
    _kept: list[Remark] = field(default_factory=list)

    def add(self, where: str, reason: str) -> None:
        self.total += 1
        room = len(self._kept) < MOST_REMARKS and self._alike[reason] < self.most_alike
        if room or where == WHOLE_FILE:
            self._alike[reason] += 1
            self._kept.append(Remark(where, reason))

    @property
    def listed(self) -> list[Remark]:
        """Returns the kept remarks in the order of the file."""
        return sorted(self._kept, key=_position)


@dataclass
class ImportReport:
    """Adds up an import's batches. `added`, `updated` and `unchanged` count copies or members."""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    titles_added: int = 0
    titles_updated: int = 0
    #: Whether the library now holds anything that the file gave, from this import or before.
    loaded: bool = False
    skipped: Remarks = field(default_factory=Remarks)
    warnings: Remarks = field(default_factory=lambda: Remarks(MOST_ALIKE_WARNINGS))

    def count(self, batch: Imported) -> None:
        self.added += batch.added
        self.updated += batch.updated
        self.unchanged += batch.unchanged
        self.titles_added += batch.titles_added
        self.titles_updated += batch.titles_updated
        self.loaded |= any((batch.added, batch.updated, batch.unchanged, batch.titles_taken))
        for remark in batch.skipped:
            self.skipped.add(remark.where, remark.reason)
        for remark in batch.warnings:
            self.warnings.add(remark.where, remark.reason)


def _position(remark: Remark) -> int:
    number = re.search(r"\d+", remark.where)
    return int(number[0]) if number else 0
