"""Defines the options of an import."""

from dataclasses import dataclass
from typing import Literal

DateOrder = Literal["day-first", "month-first"]
DecimalMark = Literal["point", "comma"]


@dataclass(frozen=True)
class ImportOptions:
    """Holds what a librarian may say about how to read a file."""

    dry_run: bool = False
    encoding: str | None = None
    sheet: str | None = None
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    #: As `marc.copies.CopyLayout.parse` takes it.
    copy_field: str | None = None
    #: "PT=bachelor" for one category, or "bachelor" for all that the policy does not know.
    classes: tuple[str, ...] = ()
