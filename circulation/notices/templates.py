"""The templates of notices: a library's own, in `templates`, and the built-in ones."""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Self

from circulation.templates import (
    TemplateError,
    TextTemplate,
    Vocabulary,
    fill,
    read_template,
    write_missing,
)
from circulation.terms import NoticeKind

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
class Templates:
    """Each notice's template: the library's own if it is sound, and else the built-in one."""

    of_kind: Mapping[NoticeKind, TextTemplate]
    own: tuple[Path, ...]
    mistakes: tuple[str, ...]

    @classmethod
    def load(cls, folder: Path) -> Self:
        of_kind, own, mistakes = {}, [], list(_strays(folder))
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


def copy_out(folder: Path) -> list[Path]:
    """Writes the standard templates that the folder lacks, and gives their paths."""
    return write_missing(folder, {kind: _standard(kind) for kind in NoticeKind})


def _file_name(kind: NoticeKind) -> str:
    return f"{kind}.txt"


def _standard(kind: NoticeKind) -> str:
    return (files("circulation.notices") / "wording" / _file_name(kind)).read_text("utf-8")


def _strays(folder: Path) -> Iterator[str]:
    """Reports each misnamed file, which would otherwise be passed over in silence."""
    names = [_file_name(kind) for kind in NoticeKind]
    for path in sorted(folder.glob("[!.]*.txt")):
        if path.name not in names:
            yield f"{path}: is not used. Templates are called {', '.join(names)}."
