"""Turns a table of members, Koha's included, into entries."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import lru_cache

from pydantic import TypeAdapter, ValidationError

from circulation.errors import WrongCallError
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from circulation.import_export.source import Progress, SourceFile
from circulation.import_export.tables.table import (
    ImportRow,
    ImportTable,
    KnownColumns,
    SkippedRowError,
    at_most,
    identifier,
    open_table,
    whole_number,
)
from circulation.import_export.values import BadValueError, narrow, shortened
from circulation.operations.fields import LONGEST_LINE, LONGEST_PARAGRAPH, Email
from circulation.operations.transfer import MemberEntry
from circulation.policies.policy import Policy
from circulation.security import passwords
from circulation.text.folding import fold

_NAMES = {
    "card": "card number, cardno, card barcode, library card, library card number, card id,"
    "barcode, member barcode, patron barcode, membership number, member number, member id,"
    "patron id, carte, tarjeta, Ausweis, Ausweisnummer",
    "name": "full name, member name, patron name, borrower name, display name, nom, nombre, nome",
    "surname": "last name, family name, Nachname, apellidos, apellido, cognome",
    "first_name": "given name, given names, forename, forenames, Vorname, prénom",
    "middle_name": "",
    "class": "member class, category code, category, patron category, member type, patron type,"
    "membership type, membership, borrower type, profile, type, group",
    "email": "e-mail address, mail, courriel, correo, correo electrónico",
    "pin": "PIN code, PIN number, password, passcode",
    "registered": "date enrolled, registration date, date registered, registered on, registration,"
    "registered date, enrolled, joined, date joined, join date, member since",
    "expires": "date expiry, expiry, expiry date, expiration, expiration date, expires on,"
    "expire date, expires date, valid until, valid to",
    "born": "date of birth, birth date, birthday, DOB",
    "phone": "phone number, telephone, tel, mobile, mobile phone",
    "street_number": "",
    "address": "street, street address, address line",
    "postcode": "zip code, postal code, zip",
    "city": "town",
    "other_id": "student id, student number, staff id, user id",
    "sex": "gender",
    "department": "branch code, branch, home library, library",
    "loan_limit": "",
    "left_on": "",
    "card_lost": "lost",
    "debarred": "",
}
_YES = ("1", "y", "yes", "true")
_NO_END = ("never", "no expiry", "unlimited")


@dataclass(frozen=True)
class MemberRow:
    """Holds a member's entry, and the PIN that has yet to be hashed."""

    entry: MemberEntry
    pin: str = field(repr=False)


def member_rows(
    source: SourceFile,
    options: ImportOptions,
    policy: Policy,
    report: ImportReport,
    progress: Progress | None,
) -> Iterator[MemberRow]:
    required = ("card",), ("name", "surname", "first_name")
    columns = KnownColumns(_NAMES, required, frozenset({"address"}))
    classes = _classes(options.classes, policy)
    with open_table(source, columns, options, report) as table:
        reader = _MemberReader(table, policy, classes)
        for where, cells in table.rows(progress):
            row = ImportRow(where, cells, holds_pins=True)
            try:
                member = reader.member(row)
            except SkippedRowError as error:
                report.skipped.add(where, str(error))
            else:
                row.report_warnings(report)
                yield member


def _classes(given: tuple[str, ...], policy: Policy) -> dict[str | None, str]:
    """Maps each category that `--class` names to its class, and None to the class for others."""
    classes: dict[str | None, str] = {}
    for text in given:
        category, equals, name = text.rpartition("=")
        known = policy.class_called(name)
        if known is None:
            raise WrongCallError(
                f"--class: {name[:40]!r} is not one of {', '.join(policy.classes)}."
            )
        classes[fold(category) if equals else None] = known
    return classes


class _MemberReader:
    """Turns each row of a table into a member."""

    def __init__(self, table: ImportTable, policy: Policy, classes: dict[str | None, str]) -> None:
        self._table, self._policy, self._classes = table, policy, classes
        self._emails = TypeAdapter[str](Email)
        self._class = lru_cache(256)(self._class_called)
        self._this_year = datetime.now(UTC).year

    def member(self, row: ImportRow) -> MemberRow:
        def day(text: str) -> date:
            return self._table.day(text, row.where)

        def birthday(text: str) -> date:
            return self._table.day(text, row.where, self._this_year)

        pin = row.optional("pin", _pin) or ""
        entry = MemberEntry(
            row.where,
            row.required("card", identifier),
            _name(row),
            member_class=row.if_given("class", self._class) or "",
            email=row.optional("email", self._email) or "",
            phone=row.line("phone"),
            address=_address(row),
            postcode=row.line("postcode"),
            city=row.line("city"),
            other_id=row.line("other_id"),
            sex=row.line("sex"),
            department=row.line("department"),
            born=row.optional("born", birthday),
            registered=row.if_given("registered", day),
            expires=row.if_given("expires", lambda t: None if t.lower() in _NO_END else day(t)),
            loan_limit=row.if_given("loan_limit", whole_number(10_000)),
            left_on=row.if_given("left_on", day),
            card_lost=row.line("card_lost").lower() in _YES,
            has_pin=bool(pin),
        )
        if row.line("debarred").strip("0-"):
            row.warn("The old system restricts this member. That is not carried over.")
        return MemberRow(entry, pin)

    def _class_called(self, text: str) -> str:
        classes = self._classes
        if name := classes.get(fold(text)) or self._policy.class_called(text) or classes.get(None):
            return name
        names = list(self._policy.classes)
        raise BadValueError(
            f"is not one of {', '.join(names)}. "
            f"Say which it means, with --class CATEGORY={names[0]}"
        )

    def _email(self, text: str) -> str:
        # As pasted from a mail program or a link.
        found = re.fullmatch(r"[^<>]*<([^<>]+)>|mailto:(.+)", text, re.IGNORECASE)
        try:
            return self._emails.validate_python(found[1] or found[2] if found else text)
        except ValidationError:
            raise BadValueError("should be one address, such as name@example.org") from None


def _name(row: ImportRow) -> str:
    parts = [row.line(column) for column in ("first_name", "middle_name", "surname")]
    if "name" in row.cells:
        name = row.required("name", at_most(LONGEST_LINE))
        # Beside a first name or a surname alone, "name" is the other of the two.
        if bool(parts[0]) == bool(parts[2]) or (parts[0] or parts[2]) in name:
            return name
        parts[2 if parts[0] else 0] = name
    if not any(parts):
        raise SkippedRowError("The name is empty.")
    return shortened(" ".join(filter(None, parts)))


def _address(row: ImportRow) -> str:
    number = f"{row.line('street_number')} ".lstrip()
    return f"{number}{row.paragraph('address', LONGEST_PARAGRAPH - len(number))}".strip()


def _pin(text: str) -> str:
    text = narrow(text)
    if passwords.is_pin(text):
        return text
    shape = f"{passwords.SHORTEST_PIN} to {passwords.LONGEST_PIN} digits"
    if text.startswith("$2"):
        raise BadValueError("holds another system's hash, so it gives no PIN")
    why = f"is not {shape}, so it gives no PIN"
    if text.isdigit() and len(text) < passwords.SHORTEST_PIN:
        why += ". A spreadsheet may have dropped its leading zeros"
    raise BadValueError(why)
