"""The wording of notices: plain text with {placeholders}, and lines that hold on a [condition].

Filling one in is a look-up by name and nothing more, so a template cannot run code.
"""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from importlib.resources import files
from pathlib import Path
from typing import Self

from circulation.errors import LendpointError
from circulation.terms import NoticeKind

LONGEST_TEMPLATE = 20_000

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
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_CONDITION = re.compile(r"\[(\w+)\] ?")
_SUBJECT = re.compile(r"subject *: *(\S.*)", re.IGNORECASE)


class TemplateError(LendpointError):
    """Names the file, the line and the mistake."""


@dataclass(frozen=True)
class Template:
    subject: str
    #: Each line's condition, or "", and its text.
    lines: tuple[tuple[str, str], ...]

    @classmethod
    def parse(cls, text: str, kind: NoticeKind, file: object) -> Self:
        first, *rest = text.splitlines() or [""]
        subject = _SUBJECT.fullmatch(first)
        if not subject:
            raise TemplateError(f"{file}, line 1: should be 'Subject:' and then the subject.")
        if not any(map(str.strip, rest)):
            raise TemplateError(f"{file}: should have the notice's text below its subject.")
        if mistakes := [
            f"{file}, line {number}: {mistake}"
            for number, line in enumerate((first, *rest), 1)
            for mistake in _mistakes(line, kind)
        ]:
            raise TemplateError("\n".join(mistakes))
        return cls(subject[1], tuple(map(_condition_and_text, rest)))

    def fill(self, values: Mapping[str, str], holding: Collection[str]) -> tuple[str, str]:
        """The subject and the text. A line that held only empty placeholders is left out."""

        def filled(text: str) -> str:
            return _PLACEHOLDER.sub(lambda found: values[found[1]], text).rstrip()

        kept = (text for condition, text in self.lines if not condition or condition in holding)
        body = "\n".join(line for text in kept if (line := filled(text)) or not text.strip())
        return filled(self.subject), re.sub(r"\n{3,}", "\n\n", body).strip("\n") + "\n"


@dataclass(frozen=True)
class Templates:
    """A library's own where it has a sound one, and otherwise the one that Lendpoint comes with."""

    of_kind: Mapping[NoticeKind, Template]
    own: tuple[Path, ...]
    mistakes: tuple[str, ...]

    @classmethod
    def load(cls, folder: Path) -> Self:
        of_kind, own, mistakes = {}, [], list(_strays(folder))
        for kind in NoticeKind:
            path = folder / _file_name(kind)
            of_kind[kind] = Template.parse(_standard(kind), kind, path.name)
            if os.path.lexists(path):
                try:
                    of_kind[kind] = Template.parse(read_template(path), kind, path)
                    own.append(path)
                except TemplateError as error:
                    mistakes += str(error).splitlines()
        return cls(of_kind, tuple(own), tuple(mistakes))


def copy_out(folder: Path) -> list[Path]:
    """Writes the standard templates that the folder lacks, and gives their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for kind in NoticeKind:
        path = folder / _file_name(kind)
        if not os.path.lexists(path):
            path.write_text(_standard(kind), "utf-8")
            written.append(path)
    return written


def _file_name(kind: NoticeKind) -> str:
    return f"{kind}.txt"


def _standard(kind: NoticeKind) -> str:
    return (files("circulation.notices") / "wording" / _file_name(kind)).read_text("utf-8")


def read_template(path: Path) -> str:
    try:
        if not path.is_file():
            raise TemplateError(f"{path}: should be a file.")
        with path.open("rb") as file:
            content = file.read(LONGEST_TEMPLATE + 1)
        if len(content) > LONGEST_TEMPLATE:
            raise TemplateError(f"{path}: should be at most {LONGEST_TEMPLATE:,} bytes long.")
        return content.decode(
            "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        )
    except OSError as error:
        raise TemplateError(f"{path}: cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise TemplateError(f"{path}: should be saved as UTF-8.") from None


def _strays(folder: Path) -> Iterator[str]:
    """A misnamed file would otherwise be passed over in silence."""
    names = [_file_name(kind) for kind in NoticeKind]
    for path in sorted(folder.glob("[!.]*.txt")):
        if path.name not in names:
            yield f"{path}: is not used. Templates are called {', '.join(names)}."


def _condition_and_text(line: str) -> tuple[str, str]:
    found = _CONDITION.match(line)
    return (found[1], line[found.end() :]) if found else ("", line)


def _mistakes(line: str, kind: NoticeKind) -> Iterator[str]:
    condition, text = _condition_and_text(line)
    if condition and condition not in CONDITIONS.get(kind, ()):
        yield _unknown("condition", "[%s]", condition, CONDITIONS.get(kind, ()))
    for name in _PLACEHOLDER.findall(text):
        if name not in PLACEHOLDERS[kind]:
            yield _unknown("placeholder", "{%s}", name, PLACEHOLDERS[kind])
    if lone := re.search(r"\w{0,30}\}|\{\w{0,30}", _PLACEHOLDER.sub(" ", text)):
        yield f"{lone[0]} lacks its other brace."
    if re.search(r"[\x00-\x08\x0e-\x1f\x7f]", text):
        yield "holds a control character."


def _unknown(what: str, form: str, name: str, known: Collection[str]) -> str:
    hint = f"It has {', '.join(form % each for each in known) or 'none'}."
    if near := get_close_matches(name.strip().lower(), known, n=1):
        hint = f"Did you mean {form % near[0]}?"
    return f"{form % name[:40]} is not a {what} of this notice. {hint}"
