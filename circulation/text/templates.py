"""The template language of notices and receipts.

A template is a subject and lines of text with {placeholders}. A line may begin with [tags], which
are conditions or styles. Filling one in is a look-up by name and nothing more, so a template cannot
run code. Its marks are found before it is filled in, so none can come from a title.
"""

import os
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Self

from circulation.errors import LendpointError

LONGEST_TEMPLATE = 20_000
#: The tag of the lines that are repeated for each entry of a list, and what they may name.
ITEM, _ITEM_FIELDS = "item", ("title", "barcode", "note")
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_ONE_TAG = re.compile(r"\[(\w+)\] ?")
_MANY_TAGS = re.compile(r"\[([^\[\]]*)\]\s*")
_SUBJECT = re.compile(r"subject *: *(.*)", re.IGNORECASE)
_COMMENT = re.compile(r"\s*#(\s|$)")


class TemplateError(LendpointError):
    """A template has mistakes. Each line of the message names a file, a line and a mistake."""


@dataclass(frozen=True)
class Vocabulary:
    """What one kind of template may name."""

    fields: tuple[str, ...]
    conditions: tuple[str, ...] = ()
    #: Translated words, which are written {word.thanks}.
    words: tuple[str, ...] = ()
    lists: tuple[str, ...] = ()
    #: A kind with styles is laid out for a printer. Its lines may have several tags, two columns
    #: and comments, and its fields and lists are conditions too. Any other is kept as it is typed.
    styles: tuple[str, ...] = ()
    #: Shortens a name that is quoted in a mistake.
    quote: Callable[[str], str] = lambda name: name[:40]


@dataclass(frozen=True)
class TemplateLine:
    """One line of a template: its tags, and the text after them."""

    tags: frozenset[str]
    text: str

    @classmethod
    def parse(cls, line: str, *, styled: bool) -> Self:
        if not styled:
            found = _ONE_TAG.match(line)
            return cls(
                frozenset(found.groups() if found else ()), line[found.end() if found else 0 :]
            )
        tags: list[str] = []
        line = line.strip()
        while found := _MANY_TAGS.match(line):
            tags += found[1].lower().replace("center", "centre").replace(",", " ").split()
            line = line[found.end() :]
        return cls(frozenset(tags), line)

    @property
    def placeholders(self) -> list[str]:
        return _PLACEHOLDER.findall(self.text)

    @property
    def sole_placeholder(self) -> str:
        """The name of a placeholder that is all there is on the line, or else nothing."""
        return found[1] if (found := _PLACEHOLDER.fullmatch(self.text)) else ""


@dataclass(frozen=True)
class TextTemplate:
    """A template that has been read and found to have no mistakes."""

    subject: str
    lines: tuple[TemplateLine, ...]

    @classmethod
    def parse(cls, text: str, vocabulary: Vocabulary, file: object) -> Self:
        """Reads a template, or raises TemplateError with every mistake in it."""
        written, styled = list(enumerate(text.splitlines(), 1)), bool(vocabulary.styles)
        if styled:
            written = [(number, line) for number, line in written if not _COMMENT.match(line)]
        else:
            _require_subject_and_body([line for _, line in written], file)
        lines: list[TemplateLine] = []
        subject, mistakes = "", []
        for number, source in written:
            at_top = not (subject or lines)
            if at_top and not source.strip():
                continue
            if at_top and (found := _SUBJECT.fullmatch(source.strip())):
                subject = found[1]
                wrong = _mistakes(TemplateLine(frozenset(), subject), vocabulary, may_list=False)
            else:
                lines.append(line := TemplateLine.parse(source, styled=styled))
                wrong = _mistakes(line, vocabulary, may_list=ITEM not in line.tags)
            mistakes += [f"{file}, line {number}: {mistake}" for mistake in wrong]
        if styled and not any(line.text and ITEM not in line.tags for line in lines):
            mistakes.append(f"{file}: has nothing to print.")
        has_list = any(line.sole_placeholder in vocabulary.lists for line in lines)
        if has_list and not any(ITEM in line.tags for line in lines):
            mistakes.append(f"{file}: has a list, and so needs a line such as [item] {{title}}.")
        if mistakes:
            raise TemplateError("\n".join(mistakes))
        return cls(subject, tuple(lines))

    def select(
        self,
        tags: Collection[str],
        lists: Mapping[str, Sequence[Mapping[str, str]]] | None = None,
    ) -> Iterator[tuple[TemplateLine | None, Mapping[str, str]]]:
        """Yields the lines that have no tags but these, each with the list entry that it is for.

        A list gives way to the [item] lines, once for each entry. None stands between two entries.
        """
        allowed = {*tags, ITEM}
        lines = [line for line in self.lines if line.tags <= allowed]
        for line in (line for line in lines if ITEM not in line.tags):
            if not (lists and line.sole_placeholder in lists):
                yield line, {}
                continue
            for number, entry in enumerate(lists[line.sole_placeholder]):
                if number:
                    yield None, {}
                yield from ((each, entry) for each in lines if ITEM in each.tags)


def fill(text: str, value_of: Callable[[str], str]) -> str:
    """Replaces each placeholder with the value of its name."""
    return _PLACEHOLDER.sub(lambda found: value_of(found[1]), text)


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


def write_missing(folder: Path, texts: Mapping[str, str]) -> list[Path]:
    """Writes each kind's template unless the folder has it, and gives the paths it wrote."""
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for kind, text in texts.items():
        if not os.path.lexists(path := folder / f"{kind}.txt"):
            path.write_text(text, "utf-8")
            written.append(path)
    return written


def _require_subject_and_body(lines: Sequence[str], file: object) -> None:
    found = _SUBJECT.fullmatch(lines[0]) if lines else None
    if not (found and found[1][:1].strip()):
        raise TemplateError(f"{file}, line 1: should be 'Subject:' and then the subject.")
    if not any(map(str.strip, lines[1:])):
        raise TemplateError(f"{file}: should have the notice's text below its subject.")


def _mistakes(line: TemplateLine, vocabulary: Vocabulary, *, may_list: bool) -> Iterator[str]:
    """Yields what is wrong with one line."""
    styled, lists = bool(vocabulary.styles), vocabulary.lists
    noun = "template" if styled else "notice"
    tags = [*vocabulary.styles, *vocabulary.conditions, *lists, *vocabulary.fields * styled]
    for tag in sorted(line.tags - {*tags, *[ITEM] * bool(lists)}):
        yield _unknown(
            vocabulary, "[%s]", tag, f"{'style or ' * styled}condition of this {noun}", tags
        )
    known = [*vocabulary.fields, *lists * may_list, *(f"word.{each}" for each in vocabulary.words)]
    known += _ITEM_FIELDS if styled and ITEM in line.tags else ()
    for name in line.placeholders:
        if name in _ITEM_FIELDS and name not in known and lists:
            yield f"{{{name}}} belongs on a line that begins with [item]."
        elif name in lists and not (may_list and line.sole_placeholder == name):
            yield f"{{{name}}} is a list, and should be alone on its line."
        elif name not in known:
            yield _unknown(vocabulary, "{%s}", name, f"placeholder of this {noun}", known)
    name = r"[\w.]{0,30}" if vocabulary.words else r"\w{0,30}"
    if lone := re.search(rf"{name}\}}|\{{{name}", _PLACEHOLDER.sub(" ", line.text)):
        yield f"{lone[0]} lacks its other brace."
    if styled and re.match(r"\[[^\]]*$", line.text):
        yield "[ lacks its other bracket."
    if styled and line.text.count("|") > 1:
        yield "should have one | at most."
    if re.search(r"[\x00-\x08\x0e-\x1f\x7f]", line.text):
        yield "holds a control character."


def _unknown(
    vocabulary: Vocabulary, form: str, name: str, what: str, known: Collection[str]
) -> str:
    hint = f"It has {', '.join(form % each for each in known) or 'none'}."
    if near := get_close_matches(name.strip().lower(), known, n=1):
        hint = f"Did you mean {form % near[0]}?"
    return f"{form % vocabulary.quote(name)} is not a {what}. {hint}"
