"""Puts a notice into words for mail or paper, by the library's own template or a built-in one."""

import os
import re
import textwrap
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from importlib.resources import files
from pathlib import Path
from typing import Self

from babel.dates import format_date
from babel.numbers import format_currency

from circulation.operations.notices import Notice
from circulation.terms import FineReason, NoticeKind
from circulation.text.templates import (
    TemplateError,
    TextTemplate,
    Vocabulary,
    fill,
    read_template,
    write_missing,
)

_PAGE_WIDTH = 72
_MOST_AUTHORS = 3
_BREAKS = re.compile(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+")

_ALWAYS = ("name", "library", "date", "title", "authors", "barcode")
PLACEHOLDERS = {
    NoticeKind.DUE_SOON: (*_ALWAYS, "due"),
    NoticeKind.OVERDUE: (*_ALWAYS, "due", "days_overdue", "amount", "pay_by", "suspended_through"),
    NoticeKind.HOLD_READY: (*_ALWAYS, "pickup_by"),
    NoticeKind.HOLD_EXPIRED: (*_ALWAYS, "pickup_by"),
    NoticeKind.FINE: (*_ALWAYS, "due", "amount", "pay_by"),
}
CONDITIONS = {
    NoticeKind.OVERDUE: ("still_out", "no_longer_out", "fined", "suspended", "blocked", "excluded"),
    NoticeKind.FINE: ("late", "lost", "damaged"),
}


@dataclass(frozen=True)
class Letter:
    """The subject and the text of a notice or a receipt."""

    subject: str
    text: str


@dataclass(frozen=True)
class LetterWriter:
    """Writes one library's letters, with its templates, name and locale."""

    templates: "NoticeTemplates"
    library_name: str
    locale: str

    def letter(self, notice: Notice) -> Letter:
        values = {name: one_line(value) for name, value in self._values(notice).items()}
        template = self.templates.of_kind[notice.kind]
        return Letter(*fill_notice(template, values, _conditions(notice)))

    def page(self, notice: Notice) -> str:
        """Gives the letter under its postal address, in lines that fit a sheet."""
        to, letter = notice.to, self.letter(notice)
        address = map(one_line, (to.name, to.address, f"{to.postcode} {to.city}"))
        heading = [*filter(None, address), "", self._date(notice.dated), "", letter.subject, ""]
        lines = [*heading, *letter.text.splitlines(), "", f"#{notice.id}"]
        return "\n".join(map(_wrapped, lines))

    def _values(self, notice: Notice) -> dict[str, str]:
        return {
            "name": notice.to.name,
            "library": self.library_name or "Your library",
            "date": self._date(notice.dated),
            "title": notice.title,
            "authors": "; ".join(notice.authors[:_MOST_AUTHORS]),
            "barcode": notice.barcode,
            "due": self._date(notice.due),
            "days_overdue": str((notice.dated - notice.due).days) if notice.due else "",
            "pickup_by": self._date(notice.pickup_by),
            "amount": self._money(notice),
            "pay_by": self._date(notice.pay_by),
            "suspended_through": self._date(notice.suspended_through),
        }

    def _date(self, day: date | None) -> str:
        return format_date(day, "long", self.locale) if day else ""

    def _money(self, notice: Notice) -> str:
        if notice.amount is None:
            return ""
        amount = Decimal(notice.currency.decimal(notice.amount))
        return format_currency(amount, notice.currency.code, locale=self.locale)


def one_line(text: str) -> str:
    """Replaces each run of line breaks, spaces and control characters with one space."""
    return _BREAKS.sub(" ", text).strip()


def parse_notice(text: str, kind: NoticeKind, file: object) -> TextTemplate:
    return TextTemplate.parse(text, Vocabulary(PLACEHOLDERS[kind], CONDITIONS.get(kind, ())), file)


def fill_notice(
    template: TextTemplate, values: Mapping[str, str], conditions: Collection[str]
) -> tuple[str, str]:
    """Gives the subject and the text. A line that held only empty placeholders is left out."""

    def filled(text: str) -> str:
        return fill(text, values.__getitem__).rstrip()

    kept = (line.text for line, _ in template.select(conditions) if line)
    body = "\n".join(line for text in kept if (line := filled(text)) or not text.strip())
    return filled(template.subject), re.sub(r"\n{3,}", "\n\n", body).strip("\n") + "\n"


@dataclass(frozen=True)
class NoticeTemplates:
    """Each notice's template: the library's own if it is sound, and else the built-in one."""

    of_kind: Mapping[NoticeKind, TextTemplate]
    own: tuple[Path, ...]
    mistakes: tuple[str, ...]

    @classmethod
    def load(cls, folder: Path) -> Self:
        of_kind, own, mistakes = {}, [], list(_misnamed_files(folder))
        for kind in NoticeKind:
            path = folder / _file_name(kind)
            of_kind[kind] = parse_notice(_standard(kind), kind, path.name)
            if os.path.lexists(path):
                try:
                    of_kind[kind] = parse_notice(read_template(path), kind, path)
                    own.append(path)
                except TemplateError as error:
                    mistakes += str(error).splitlines()
        return cls(of_kind, tuple(own), tuple(mistakes))


def write_standard_templates(folder: Path) -> list[Path]:
    """Writes the standard templates that the folder lacks, and gives their paths."""
    return write_missing(folder, {kind: _standard(kind) for kind in NoticeKind})


def _conditions(notice: Notice) -> set[str]:
    """Gives the names of the template conditions that hold for a notice."""
    conditions = {
        "still_out": notice.still_out,
        "no_longer_out": not notice.still_out,
        "fined": notice.amount is not None,
        "suspended": notice.suspended_through is not None,
        "blocked": notice.blocked and notice.still_out,
        "excluded": notice.excluded,
        "late": notice.fine_reason is FineReason.LATE_DAYS,
        "lost": notice.fine_reason is FineReason.LOST_COPY,
        "damaged": notice.fine_reason is FineReason.DAMAGE,
    }
    return {name for name, holds in conditions.items() if holds}


def _wrapped(line: str) -> str:
    indent = " " * min(len(line) - len(line.lstrip()), _PAGE_WIDTH // 2)
    return textwrap.fill(line, _PAGE_WIDTH, subsequent_indent=indent, break_on_hyphens=False)


def _file_name(kind: NoticeKind) -> str:
    return f"{kind}.txt"


def _standard(kind: NoticeKind) -> str:
    return (files("circulation.notices") / "wording" / _file_name(kind)).read_text("utf-8")


def _misnamed_files(folder: Path) -> Iterator[str]:
    """Reports each misnamed file, which would otherwise be passed over in silence."""
    names = [_file_name(kind) for kind in NoticeKind]
    for path in sorted(folder.glob("[!.]*.txt")):
        if path.name not in names:
            yield f"{path}: is not used. Templates are called {', '.join(names)}."
