from pathlib import Path

from tests.economies import EXHAUSTIVE

_HERE = Path(__file__).parent
_ON_BOTH = {
    *("engine", "store", "branches", "catalogue", "fines", "holds", "import_export", "lending"),
    *("members", "notices", "policies", "replication", "upkeep"),
}
# These are about files and mail servers, and ask nothing new of a store.
_ON_ONE = {"marc", "tables", "test_source.py", "test_smtp.py"}
# These choose their own stores.
_ON_ONE |= {"test_hold_shelf.py", "test_member_file.py"}
_COPIES_THE_FILE = "test_access.py"


def pytest_generate_tests(metafunc):
    """A test with a library runs on both stores, unless it is marked `only_on("sqlite")` or so."""
    test = metafunc.definition
    if "store_kind" not in metafunc.fixturenames or test.path.name == _COPIES_THE_FILE:
        return
    if any("store_kind" in mark.args[0] for mark in test.iter_markers("parametrize")):
        return
    if only := test.get_closest_marker("only_on"):
        metafunc.parametrize("store_kind", only.args)
    elif (parts := test.path.relative_to(_HERE).parts)[0] in _ON_BOTH and _ON_ONE.isdisjoint(parts):
        metafunc.parametrize("store_kind", ["sqlite", "postgresql"])


def pytest_collection_modifyitems(config, items):
    """Of a table of cases, PostgreSQL gets the first. The rest differ in rules, not in SQL."""
    tried, repeats = set(), set()
    for item in () if EXHAUSTIVE else items:
        given = item.callspec.params if hasattr(item, "callspec") else {}
        is_on_both = item.path.is_relative_to(_HERE) and not item.get_closest_marker("only_on")
        if is_on_both and given.get("store_kind") == "postgresql":
            if item.function in tried:
                repeats.add(item)
            tried.add(item.function)
    items[:] = [item for item in items if item not in repeats]
    config.hook.pytest_deselected(items=list(repeats))
