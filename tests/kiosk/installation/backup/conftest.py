import shutil
from contextlib import closing

import pytest

from circulation.store.database import Store, sqlite_url
from kiosk.installation.wiring import Installation
from tests.released.sets import unpack


@pytest.fixture(scope="session")
def _upgraded(tmp_path_factory):
    made = unpack("0.1.0", tmp_path_factory.mktemp("released"))
    with closing(Store.open(sqlite_url(made.library / "library.db"))):
        shutil.rmtree(made.library / "backups")
    return made


@pytest.fixture
def facts(_upgraded):
    return _upgraded


@pytest.fixture
def here(_upgraded, tmp_path):
    """A library with something in most tables, an eye and its key, settings and templates."""
    return Installation.load(shutil.copytree(_upgraded.library, tmp_path / "library"))


@pytest.fixture
def kiosk(_upgraded, tmp_path):
    """A server's kiosk with three unsent events."""
    return Installation.load(shutil.copytree(_upgraded.kiosk, tmp_path / "kiosk"))
