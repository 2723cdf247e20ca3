"""Counts what a batch adds, updates and skips."""

from dataclasses import dataclass, field

from circulation.operations.transfer import Imported, Remark


@dataclass
class BatchTally:
    """Collects a batch's counts and remarks while its entries are compared."""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    titles_added: int = 0
    titles_updated: int = 0
    titles_taken: int = 0
    skipped: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    need_pin: list[str] = field(default_factory=list)

    def skip(self, where: str, reason: str) -> None:
        self.skipped.append(Remark(where, reason))

    def warn(self, where: str, reason: str) -> None:
        self.warnings.append(Remark(where, reason))

    def result(self) -> Imported:
        values = vars(self).items()
        return Imported(**{name: tuple(v) if isinstance(v, list) else v for name, v in values})  # type: ignore[arg-type]
