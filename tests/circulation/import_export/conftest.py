import pytest

from tests.circulation.import_export.importer import Importer


@pytest.fixture
def importer(library, tmp_path):
    """Whatever a test imports, the library's invariants must hold afterwards."""
    made = Importer(library, tmp_path)
    yield made
    made.check()
