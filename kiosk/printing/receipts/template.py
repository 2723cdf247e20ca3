"""One template: lines of text with {placeholders}, each after any [styles and conditions].

Filling one in is a look-up by name and nothing more, so a template cannot run code. Its marks are
found before it is filled in, so none can come from a title.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Self

from circulation.notices.templates import TemplateError
from kiosk.printing.receipts.rows import STYLES, Break, Row, Rows, isolated, plain, unmarked

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_TAGS = re.compile(r"\[([^\[\]]*)\]\s*")
_SUBJECT = re.compile(r"subject *: *(.*)", re.IGNORECASE)
_RULE = re.compile(r"-{3,}")
_COMMENT = re.compile(r"\s*#(\s|$)")
_ENTRY = ("title", "barcode", "note")
_MEDIA = ("paper", "mail")


@dataclass(frozen=True)
class Vocabulary:
    """What a kind of template may name. A field or list is also a condition: it is not empty."""

    fields: tuple[str, ...]
    words: tuple[str, ...]
    lists: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Filling:
    fields: Mapping[str, str] = field(repr=False)
    words: Mapping[str, str]
    lists: Mapping[str, Sequence[Mapping[str, str]]] = field(default_factory=dict, repr=False)
    conditions: Collection[str] = ()


@dataclass(frozen=True)
class _Line:
    tags: frozenset[str]
    text: str

    @classmethod
    def parse(cls, line: str) -> Self:
        tags: list[str] = []
        line = line.strip()
        while found := _TAGS.match(line):
            tags += found[1].lower().replace("center", "centre").replace(",", " ").split()
            line = line[found.end() :]
        return cls(frozenset(tags), line)

    @property
    def sole_name(self) -> str:
        """Of a placeholder that is all there is on the line."""
        return found[1] if (found := _PLACEHOLDER.fullmatch(self.text)) else ""


@dataclass(frozen=True)
class Template:
    subject: str
    lines: tuple[_Line, ...]

    @classmethod
    def parse(cls, text: str, vocabulary: Vocabulary, file: object) -> Self:
        """Raises TemplateError, with a line for each mistake."""
        lines: list[_Line] = []
        subject, mistakes = "", []
        for number, written in enumerate(text.splitlines(), 1):
            if not (subject or lines or written.strip()) or _COMMENT.match(written):
                continue
            if not (subject or lines) and (found := _SUBJECT.fullmatch(written.strip())):
                subject = found[1]
                wrong = _mistakes(_Line(frozenset(), subject), vocabulary, lists=())
            else:
                lines.append(line := _Line.parse(written))
                wrong = _mistakes(line, vocabulary, () if "item" in line.tags else vocabulary.lists)
            mistakes += [f"{file}, line {number}: {mistake}" for mistake in wrong]
        if not any(line.text and "item" not in line.tags for line in lines):
            mistakes.append(f"{file}: has nothing to print.")
        listing = any(line.sole_name in vocabulary.lists for line in lines)
        if listing and not any("item" in line.tags for line in lines):
            mistakes.append(f"{file}: has a list, and so needs a line such as [item] {{title}}.")
        if mistakes:
            raise TemplateError("\n".join(mistakes))
        return cls(subject, tuple(lines))

    def subject_for(self, filling: Filling) -> str:
        """Empty if it has none. What was to lead up to an empty placeholder is dropped."""
        return unmarked(_filled(self.subject, filling.fields, filling)).strip(" :,-–")

    def fill(self, filling: Filling, medium: str) -> Rows:
        """`medium` is paper or mail."""
        rows: Rows = []
        for row in self._rows(filling, medium):
            if row is not Break.GAP or (rows and rows[-1] is not Break.GAP):
                rows.append(row)
        return rows[:-1] if rows and rows[-1] is Break.GAP else rows

    def _rows(self, filling: Filling, medium: str) -> Iterator[Row | Break]:
        having = {
            name for name, value in (*filling.fields.items(), *filling.lists.items()) if value
        }
        allowed = {*STYLES, "item", medium, *filling.conditions, *having}
        lines = [line for line in self.lines if line.tags <= allowed]
        for line in lines:
            if "item" in line.tags:
                continue
            if (name := line.sole_name) in filling.lists:
                for number, entry in enumerate(filling.lists[name]):
                    yield from [Break.SMALL_GAP] * bool(number)
                    for part in lines:
                        if "item" in part.tags:
                            yield from _row(part, {**filling.fields, **entry}, filling)
            else:
                yield from _row(line, filling.fields, filling)


def _row(line: _Line, fields: Mapping[str, str], filling: Filling) -> Iterator[Row | Break]:
    """A line is left out if it has fields, and all of them are empty."""
    values = [fields[name] for name in _PLACEHOLDER.findall(line.text) if name in fields]
    if not line.text:
        yield Break.GAP
    elif _RULE.fullmatch(line.text):
        yield Break.RULE
    elif any(values) or not values:
        text, _, beside = (_filled(part, fields, filling) for part in line.text.partition("|"))
        yield Row(text, beside, line.tags & frozenset(STYLES))


def _filled(text: str, fields: Mapping[str, str], filling: Filling) -> str:
    def value(found: re.Match[str]) -> str:
        if found[1] in fields:
            return isolated(fields[found[1]])
        return filling.words[found[1].removeprefix("word.")]

    return _PLACEHOLDER.sub(value, text.expandtabs(1)).strip()


def _mistakes(line: _Line, vocabulary: Vocabulary, lists: Collection[str]) -> Iterator[str]:
    tags = [*STYLES, *_MEDIA, *vocabulary.conditions, *vocabulary.lists, *vocabulary.fields]
    for tag in sorted(line.tags - {*tags, *["item"] * bool(vocabulary.lists)}):
        yield _unknown("style or condition", "[%s]", tag, tags)
    known = [*vocabulary.fields, *lists, *(f"word.{word}" for word in vocabulary.words)]
    known += _ENTRY if "item" in line.tags else ()
    for name in _PLACEHOLDER.findall(line.text):
        if name in _ENTRY and name not in known and vocabulary.lists:
            yield f"{{{name}}} belongs on a line that begins with [item]."
        elif name in vocabulary.lists and (name not in lists or line.sole_name != name):
            yield f"{{{name}}} is a list, and should be alone on its line."
        elif name not in known:
            yield _unknown("placeholder", "{%s}", name, known)
    if lone := re.search(r"[\w.]{0,30}\}|\{[\w.]{0,30}", _PLACEHOLDER.sub(" ", line.text)):
        yield f"{lone[0]} lacks its other brace."
    if re.match(r"\[[^\]]*$", line.text):
        yield "[ lacks its other bracket."
    if line.text.count("|") > 1:
        yield "should have one | at most."
    if re.search(r"[\x00-\x08\x0e-\x1f\x7f]", line.text):
        yield "holds a control character."


def _unknown(what: str, form: str, name: str, known: Collection[str]) -> str:
    hint = f"It has {', '.join(form % each for each in known)}."
    if near := get_close_matches(name.strip().lower(), known, n=1):
        hint = f"Did you mean {form % near[0]}?"
    return f"{form % plain(name, 40)} is not a {what} of this template. {hint}"
