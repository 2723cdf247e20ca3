"""An import inside a function runs only on the path that needs it, so each is tried here."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def deferred_imports(source):
    functions = ast.FunctionDef | ast.AsyncFunctionDef
    return {
        node
        for function in ast.walk(ast.parse(source))
        if isinstance(function, functions)
        for node in ast.walk(function)
        if isinstance(node, ast.Import | ast.ImportFrom)
    }


def failures(source, package):
    for node in deferred_imports(source):
        try:
            exec(ast.unparse(node), {"__package__": package})
        except ImportError as error:
            yield f"{node.lineno}: {error}"


@pytest.mark.parametrize("package", ["kiosk", "devices", "backend_client", "circulation"])
def test_every_import_inside_a_function_resolves(package):
    files = [path.relative_to(ROOT) for path in (ROOT / package).rglob("*.py")]
    assert files
    assert not [
        f"{file}:{failure}"
        for file in files
        for failure in failures((ROOT / file).read_text(), ".".join(file.parent.parts))
    ]


@pytest.mark.parametrize("line", ["import kiosk.gone", "from kiosk.cli.output import gone"])
def test_a_module_or_a_name_that_has_gone_is_found(line):
    source = f"class A:\n    def method(self):\n        if False:\n            {line}"
    (failure,) = failures(source, "kiosk")
    assert failure.startswith("4: ")
    assert "gone" in failure
