"""Writes the files that are made from the source. `make references` runs it.

They are the reference in docs/settings.md, and the phrases that a support bundle's logs may keep.
"""

import ast
import json
import re
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic import SecretStr

from kiosk.diagnostics.scrubbing import PHRASES_FILE, WORD
from kiosk.installation.settings import section_model, section_names

ROOT = Path(__file__).parents[1]
SETTINGS_PAGE = ROOT / "docs/settings.md"
_MARK = "<!-- `make references` writes the rest of this page from the settings. -->\n"

_PACKAGES = "kiosk", "devices", "backend_client", "circulation"
#: These word screens, papers, reports and sample members, and none of that is logged.
_NEVER_LOGGED = re.compile(
    r"kiosk/(cli|demo|desk|rig|technician)/|kiosk/diagnostics/(?!doctor|checks/machine)|.*/kind.py"
    r"|kiosk/ui/(?!worker|branding|application)|.*/(samples|trial|words).py"
    r"|.*/(sheets|visit|pages|widgets|words|migrations|notices|reports|transfer|import_export)/"
)
_BLANK_OR_STOP = re.compile(r"%[sdr]|\{\w*\}|\. |\n")
_NOT_PROSE = re.compile(
    r"\b(SELECT|INSERT|UPDATE|DELETE|CREATE|PRAGMA|FROM|WHERE|AND)\b|[\\<|]|^M\d"
)
_PLAIN_WORDS = re.compile(r"(?=.*[a-z]{2})[ -~’]+")
#: Words that can stand alone, because no person or book is called anything like them.
_LIKE_NO_NAME = re.compile(r"\b(?:[a-z]+_[a-z_]+|[A-Z]\w+Error|[a-z]+\.(?:db|key|log|toml|json))\b")


def settings_page():
    lines = [SETTINGS_PAGE.read_text().partition(_MARK)[0] + _MARK.rstrip()]
    for name in section_names():
        lines += ["", f"## {name}", "", "| Setting | Default | Accepts | Meaning |"]
        lines.append("| --- | --- | --- | --- |")
        for key, field in section_model(name).model_fields.items():
            cells = f"`{name}.{key}`", _default(field), _accepts(field), field.description
            lines.append(f"| {' | '.join(cell.replace('|', chr(92) + '|') for cell in cells)} |")
    return "\n".join(lines) + "\n"


def _default(field):
    value = field.default
    value = value.get_secret_value() if isinstance(value, SecretStr) else value
    if value is None or value in ("", ()):
        return "none"
    return f"`{value if isinstance(value, str) else json.dumps(value)}`"


def _accepts(field):
    if get_origin(field.annotation) is Literal:
        return ", ".join(f"`{each}`" for each in get_args(field.annotation))
    if field.annotation in (bool, bool | None):
        return "`true`, `false`"
    limits = {
        name: getattr(rule, name)
        for rule in field.metadata
        for name in ("ge", "gt", "le", "max_length")
        if hasattr(rule, name)
    }
    if longest := limits.get("max_length"):
        is_list = get_origin(field.annotation) is tuple
        return f"a list of up to {longest:,}" if is_list else f"up to {longest:,} characters"
    if "le" in limits and "gt" in limits:
        return f"over {limits['gt']:,}, up to {limits['le']:,}"
    return f"{limits['ge']:,} to {limits['le']:,}" if limits.keys() == {"ge", "le"} else ""


def source_files(root=ROOT):
    return [path for package in _PACKAGES for path in (root / package).rglob("*.py")]


def log_phrases(root=ROOT):
    """Collects the wording that might reach a log, and the names of loggers, files and errors."""
    found = set()
    for path in source_files(root):
        place, source = path.relative_to(root), path.read_text()
        found.add(path.name)
        if "getLogger(__name__)" in source:
            found.add(".".join(place.with_suffix("").parts))
        if not _NEVER_LOGGED.match(str(place)):
            found.update(re.findall(r"\b[A-Z]\w+Error\b", source))
            found.update(map(str.lower, re.findall(r"([A-Z]+_[A-Z_]+) = auto\(", source)))
            for text in _strings(ast.parse(source)):
                found.update(_LIKE_NO_NAME.findall(text), phrases_in(text))
        found |= logged_phrases(source)
    return found


def logged_phrases(source):
    """Collects the wording that stands in the calls of a module's logger."""
    nodes = ast.walk(ast.parse(source)) if "_log." in source else ()
    calls = (
        n for n in nodes if isinstance(n, ast.Call) and ast.unparse(n.func).startswith("_log.")
    )
    return {phrase for call in calls for text in _strings(call) for phrase in phrases_in(text)}


def phrases_in(text):
    parts = [] if _NOT_PROSE.search(text) else _BLANK_OR_STOP.split(text)
    phrases = (WORD.findall(part) for part in parts if " " in part)
    joined = (" ".join(words) for words in phrases if len(words) > 1)
    return {each for each in joined if _PLAIN_WORDS.fullmatch(each)}


def _strings(node):
    """Yields the strings in some code, and the parts of f-strings. Documentation is left out."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not is_docstring and getattr(node, "arg", None) != "description":
        for child in ast.iter_child_nodes(node):
            yield from _strings(child)


if __name__ == "__main__":
    SETTINGS_PAGE.write_text(settings_page())
    # Nothing is taken out, since logs that an earlier release wrote are scrubbed by it too.
    phrases = {*PHRASES_FILE.read_text().splitlines(), *log_phrases()}
    PHRASES_FILE.write_text("".join(f"{phrase}\n" for phrase in sorted(phrases)))
