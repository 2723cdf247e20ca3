"""The operations' docstrings are their description in the OpenAPI document."""

import ast
import re
from pathlib import Path

from circulation import operations
from circulation.operations.declaration import declared

SOURCES = {path.name: path.read_text() for path in Path(operations.__file__).parent.glob("*.py")}
RULE_ID = re.compile(r"\b[CHILMOR][0-9]\b(?!\")")


def test_every_operation_begins_by_saying_what_it_does():
    starts_with_a_verb = re.compile(r"[A-Z][a-z]+s\b")
    assert not [each for each in declared() if not starts_with_a_verb.match(each.__doc__)]


def test_every_module_and_class_has_a_sentence():
    undescribed = [
        (file, getattr(node, "name", ""))
        for file, source in SOURCES.items()
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Module | ast.ClassDef)
        and not re.match(r"\S+ \S+ .*\.$", (ast.get_docstring(node) or "").partition("\n")[0])
    ]
    assert len(SOURCES) > 30
    assert not undescribed


def test_no_description_leans_on_a_rule_id():
    assert not {file: ids for file, source in SOURCES.items() if (ids := RULE_ID.findall(source))}
