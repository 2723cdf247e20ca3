"""Reads the copies in a MARC record. Each library system keeps them in a field of its own."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from circulation.errors import WrongCallError
from circulation.import_export import values
from circulation.import_export.marc.record import DELIMITER, MarcRecord, subfield, subfields
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from circulation.import_export.values import (
    BadValueError,
    one_line,
    quoted,
    shortened,
    status_called,
)
from circulation.money import Currency
from circulation.operations.transfer import CopyEntry
from circulation.terms import CopyStatus as Status

_Value = TypeVar("_Value")


def _koha_status(field: str, parts: dict[str, str]) -> Status | None:
    withdrawn, lost, not_for_loan = (parts.get(code, "").strip().lstrip("0") for code in "017")
    if withdrawn:
        return Status.WITHDRAWN
    if lost:
        return Status.MISSING if lost == "4" else Status.LOST
    if not_for_loan:  # below zero is "on order"
        return Status.IN_PROCESSING if not_for_loan[0] == "-" else Status.LIBRARY_USE_ONLY
    return None


def _evergreen_status(field: str, parts: dict[str, str]) -> Status | None:
    status = status_called(parts.get("z", ""))
    flags = [part[1:].strip() for part in subfields(field) if part[:1] == "x"]
    if status in (None, Status.AVAILABLE) and "noncirculating" in flags:
        return Status.LIBRARY_USE_ONLY
    return status


def _symphony_status(field: str, parts: dict[str, str]) -> Status | None:
    """Reads the current location, then the home location, which may start with a branch."""
    current = status_called(parts.get("k", ""))
    if current not in (None, Status.AVAILABLE):
        return current
    home = parts.get("l", "")
    status = status_called(home) or status_called(home.rpartition("-")[2])
    if status in (None, Status.AVAILABLE) and parts.get("r") == "N":
        return Status.LIBRARY_USE_ONLY
    return status


@dataclass(frozen=True)
class CopyLayout:
    """Gives the subfield code of each part of a copy. A call number may take several."""

    tag: str
    barcode: str
    owner: str = ""
    lent_from: str = ""
    location: str = ""
    call_number: str = ""
    medium: str = ""
    price: str = ""
    replacement_charge: str = ""
    acquired: str = ""
    status: Callable[[str, dict[str, str]], Status | None] | None = None
    #: A field with one of these is a copy, even where it has no barcode.
    signs: str = ""

    @classmethod
    def parse(cls, text: str) -> "CopyLayout":
        """Reads `--copy-field`: "952", "945i" or "945i,location=l,call_number=ab,price=p"."""
        first, *more = text.replace(" ", "").split(",")
        found = re.fullmatch(r"([0-9]{3})\$?([a-z0-9]?)", first)
        known = {layout.tag: layout for layout in _KNOWN}
        parts = dict(part.partition("=")[::2] for part in more)
        if (
            not found
            or not (found[2] or found[1] in known)
            or not all(n in _PARTS and re.fullmatch("[a-z0-9]{1,9}", c) for n, c in parts.items())
        ):
            raise WrongCallError(
                f"--copy-field: should be {', '.join(sorted(known))}, or a tag and its barcode's "
                f"subfield, such as 945i or 945i,location=l. The parts are {', '.join(_PARTS)}."
            )
        layout = known.get(found[1])
        if layout is None or found[2] not in ("", layout.barcode):
            layout = cls(found[1], found[2])
        return replace(layout, **parts)  # type: ignore[arg-type]


_PARTS = (
    *("owner", "lent_from", "location", "call_number", "medium"),
    *("price", "replacement_charge", "acquired"),
)
_KNOWN = (
    CopyLayout("952", "p", "a", "b", "c", "oh", "y", "g", "v", "d", _koha_status, "boy"),
    CopyLayout("949", "i", "m", "", "l", "av", "t", "p", "", "", _symphony_status, "lm"),
    CopyLayout("999", "i", "m", "", "l", "av", "t", "p", "", "", _symphony_status, "lm"),
    CopyLayout("852", "p", "b", "", "c", "khij", "g", "y", "", "", _evergreen_status, "abchj"),
)


class CopyReader:
    """Reads the copies of each record, by the layout that was given or that it recognises."""

    def __init__(self, options: ImportOptions, currency: Currency, report: ImportReport) -> None:
        self._given = options.copy_field is not None
        self._layouts = (
            _KNOWN if options.copy_field is None else [CopyLayout.parse(options.copy_field)]
        )
        self._report = report
        self._passed_over: set[str] = set()
        self._amount = lru_cache(4096)(lambda t: values.amount(t, currency, options.decimal))
        self._day = lru_cache(4096)(lambda text: values.day(text, options.dates))
        self._name = lru_cache(4096)(lambda text: shortened(one_line(text)))

    def copies(self, record: MarcRecord, where: str) -> list[CopyEntry]:
        layout = self._layout(record, where)
        if layout is None:
            return []
        found = []
        for number, field in enumerate(record.fields[layout.tag], 1):
            # Reversed, so that the first of a repeated subfield stays.
            parts = {part[:1]: part[1:] for part in reversed(subfields(field))}
            label = parts.get(layout.barcode, "").strip()
            try:
                if label:
                    found.append(self._copy(layout, field, parts, values.barcode(label), where))
                elif self._given or any(code in parts for code in layout.signs):
                    which = f" (number {number})" if len(record.fields[layout.tag]) > 1 else ""
                    why = f"Field {layout.tag}{which} has no barcode in ${layout.barcode}"
                    self._report.skipped.add(where, f"{why}, so it makes no copy.")
            except BadValueError as error:
                self._report.skipped.add(where, f"The barcode {quoted(label)} {error}.")
        return found

    def _layout(self, record: MarcRecord, where: str) -> CopyLayout | None:
        """Picks the first layout with barcodes, as a record may keep an older system's fields."""
        present = [layout for layout in self._layouts if layout.tag in record.fields]
        if len(present) < 2:
            return present[0] if present else None
        labelled = [layout for layout in present if _barcodes(record, layout)]
        for other in labelled[1:]:
            missed = _barcodes(record, other) - _barcodes(record, labelled[0])
            if missed and other.tag not in self._passed_over:
                self._passed_over.add(other.tag)
                self._report.warnings.add(
                    where,
                    f"Copies are taken from field {labelled[0].tag}, here and in like records. "
                    f"To add those in {other.tag}, import again with --copy-field {other.tag}.",
                )
        signed = (
            layout
            for layout in present
            if any(DELIMITER + code in record.first(layout.tag) for code in layout.signs)
        )
        return labelled[0] if labelled else next(signed, None)

    def _copy(
        self, layout: CopyLayout, field: str, parts: dict[str, str], barcode: str, where: str
    ) -> CopyEntry:
        get, name = parts.get, self._name
        status = layout.status(field, parts) if layout.status else None
        call_number = " ".join([parts[code] for code in layout.call_number if code in parts])
        return CopyEntry(
            barcode,
            status or Status.AVAILABLE,
            name(get(layout.location, "")),
            shortened(one_line(call_number)),
            name(get(layout.medium, "")),
            name(get(layout.owner, "")),
            name(get(layout.lent_from, "")),
            self._read(self._day, get(layout.acquired), "acquisition date", barcode, where),
            self._read(self._amount, get(layout.price), "price", barcode, where),
            self._read(self._amount, get(layout.replacement_charge), "charge", barcode, where),
        )

    def _read(
        self,
        convert: Callable[[str], _Value],
        text: str | None,
        what: str,
        barcode: str,
        where: str,
    ) -> _Value | None:
        try:
            return convert(text.strip()) if text and not text.isspace() else None
        except BadValueError as error:
            why = f"Copy {barcode} gets no {what}: {quoted(text or '')} {error}."
            self._report.warnings.add(where, why)
            return None


def _barcodes(record: MarcRecord, layout: CopyLayout) -> set[str]:
    return {subfield(field, layout.barcode).strip() for field in record.fields[layout.tag]} - {""}
