"""The templates of receipts: a library's own, in `templates/receipts`, and the built-in ones."""

import os
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Self

from circulation.text.templates import (
    TemplateError,
    TemplateLine,
    TextTemplate,
    Vocabulary,
    fill,
    read_template,
    write_missing,
)
from kiosk.printing.receipts.rows import STYLES, Break, ReceiptRow, Rows, isolated, plain, unmarked

SUBFOLDER = "receipts"
MOST_FILES = 200
VISIT_LISTS = ("borrowed", "renewed", "returned", "held", "failed")
_MEDIA = ("paper", "mail")
_RULE = re.compile(r"-{3,}")
_ALWAYS = ("library", "date", "time")
_vocabulary = partial(Vocabulary, styles=STYLES, quote=partial(plain, longest=40))
KINDS = {
    "visit": _vocabulary(
        fields=(*_ALWAYS, "card", *(f"{name}_count" for name in VISIT_LISTS)),
        words=("receipt", "card", *VISIT_LISTS, "failed_advice", "offline", "thanks"),
        lists=VISIT_LISTS,
        conditions=(*_MEDIA, "offline"),
    ),
    "slip": _vocabulary(
        fields=(
            *(*_ALWAYS, "holder", "destination", "pickup_by"),
            *("title", "authors", "barcode", "call_number", "location"),
        ),
        words=("hold", "transfer", "staff", "pickup_by", "barcode", "call_number", "location"),
        conditions=(*_MEDIA, "hold", "transfer", "staff"),
    ),
    "payment": _vocabulary(
        fields=(*_ALWAYS, "card", "amount", "owed", "reference"),
        words=("receipt", "card", "reference", "fines", "paid", "waived", "owed", "thanks"),
        lists=("fines",),
        conditions=(*_MEDIA, "payment", "waiver"),
    ),
}
_FILE_NAME = re.compile(rf"({'|'.join(KINDS)})(?:\.([a-z]{{2}}))?\.txt")


@dataclass(frozen=True)
class ReceiptTemplates:
    """Each receipt's template: the library's own if it is sound, and else the built-in one."""

    #: By kind and language, which is "" for any.
    sound: Mapping[tuple[str, str], TextTemplate]
    own: tuple[Path, ...]
    mistakes: tuple[str, ...]

    @classmethod
    def load(cls, templates_folder: Path) -> Self:
        """Reads the folder. It never raises: a faulty template is reported and passed over."""
        sound = {
            (kind, ""): TextTemplate.parse(_standard(kind), KINDS[kind], kind) for kind in KINDS
        }
        own, mistakes, folder = [], [], templates_folder / SUBFOLDER
        try:
            paths = _listed(folder)
        except OSError as error:
            paths, mistakes = [], [f"{folder}: cannot be read: {error.strerror}."]
        if len(paths) > MOST_FILES:
            paths, mistakes = [], [f"{folder}: should hold at most {MOST_FILES} templates."]
        for path in paths:
            try:
                if not (name := _FILE_NAME.fullmatch(path.name)):
                    raise TemplateError(
                        f"{path}: is not used. Templates are called visit.txt, slip.txt and "
                        "payment.txt, or for one language visit.de.txt and so on."
                    )
                sound[name[1], name[2] or ""] = TextTemplate.parse(
                    read_template(path), KINDS[name[1]], path
                )
                own.append(path)
            except TemplateError as error:
                mistakes += str(error).splitlines()
        return cls(sound, tuple(own), tuple(mistakes))

    def of(self, kind: str, language: str) -> TextTemplate:
        return self.sound.get((kind, language[:2].lower())) or self.sound[kind, ""]


@dataclass(frozen=True)
class ReceiptValues:
    """What one receipt or slip gives its template."""

    fields: Mapping[str, str] = field(repr=False)
    words: Mapping[str, str]
    lists: Mapping[str, Sequence[Mapping[str, str]]] = field(default_factory=dict, repr=False)
    conditions: Collection[str] = ()

    def subject(self, template: TextTemplate) -> str:
        """Fills in the subject, if there is one. What led up to an empty placeholder is dropped."""
        return unmarked(self._fill(template.subject, self.fields)).strip(" :,-–")

    def rows(self, template: TextTemplate, medium: str) -> Rows:
        """Fills in the lines for "paper" or for "mail", with no two gaps together."""
        having = (name for name, value in (*self.fields.items(), *self.lists.items()) if value)
        rows: Rows = []
        for line, entry in template.select(
            {*STYLES, medium, *self.conditions, *having}, self.lists
        ):
            row = self._row(line, {**self.fields, **entry}) if line else Break.SMALL_GAP
            if row and (row is not Break.GAP or (rows and rows[-1] is not Break.GAP)):
                rows.append(row)
        return rows[:-1] if rows and rows[-1] is Break.GAP else rows

    def _row(self, line: TemplateLine, fields: Mapping[str, str]) -> ReceiptRow | Break | None:
        """Fills in one line. It is left out if it has fields, and all of them are empty."""
        if not line.text:
            return Break.GAP
        if _RULE.fullmatch(line.text):
            return Break.RULE
        values = [fields[name] for name in line.placeholders if name in fields]
        if values and not any(values):
            return None
        text, _, beside = (self._fill(part, fields) for part in line.text.partition("|"))
        return ReceiptRow(text, beside, line.tags & frozenset(STYLES))

    def _fill(self, text: str, fields: Mapping[str, str]) -> str:
        def value_of(name: str) -> str:
            return (
                isolated(fields[name]) if name in fields else self.words[name.removeprefix("word.")]
            )

        return fill(text.expandtabs(1), value_of).strip()


def fingerprint(templates_folder: Path) -> object:
    """Gives a value that changes whenever a template does."""
    try:
        found = [(path, path.stat()) for path in _listed(templates_folder / SUBFOLDER)]
    except OSError:
        return object()
    return [(path, stat.st_ctime_ns, stat.st_size) for path, stat in found]


def copy_out(templates_folder: Path) -> list[Path]:
    """Writes the built-in templates that the folder lacks, and gives their paths."""
    return write_missing(templates_folder / SUBFOLDER, {kind: _standard(kind) for kind in KINDS})


def _listed(folder: Path) -> list[Path]:
    names = folder.iterdir() if os.path.lexists(folder) else ()
    return sorted(path for path in names if re.fullmatch(r"[^.].*\.txt", path.name, re.IGNORECASE))


def _standard(kind: str) -> str:
    return (files("kiosk.printing.receipts") / "wording" / f"{kind}.txt").read_text("utf-8")
