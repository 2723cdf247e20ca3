import gc
import os
import shutil
from contextlib import ExitStack, closing
from itertools import count

import pytest
from hypothesis import settings

from circulation.security import passwords
from tests.circulation.blanks import BlankDatabases, BlankFiles
from tests.circulation.snapshots import DatabaseSnapshot, FileSnapshot
from tests.economies import FULL_HASHER, FULL_HASHING, economise
from tests.forked import AFRESH
from tests.library import Library
from tests.postgres import Postgres
from tests.wrong_clock import MachineClock

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    # In memory, or much of the time would go on waiting for the disk to confirm commits.
    if os.access("/dev/shm", os.W_OK) and shutil.disk_usage("/dev/shm").free > 2**31:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", "/dev/shm")
    config.addinivalue_line("markers", "only_on(kind): the one store that this test is about")
    economise()


def pytest_collection_finish():
    # Or the garbage collector would search thousands of collected tests again and again.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture
def afresh(monkeypatch):
    """From here on, commands and servers start as a user's do: not forked, and hashing in full."""
    monkeypatch.setenv(AFRESH, "1")


@pytest.fixture
def full_hashing(monkeypatch):
    """Argon2 at its real cost here and in new commands, for a test of its strength or slowness."""
    monkeypatch.setattr(passwords, "_hasher", FULL_HASHER)
    monkeypatch.setenv(FULL_HASHING, "1")


@pytest.fixture
def machine_clock(tmp_path):
    """A wall clock to set wrong, for commands and servers that are given its `environment`."""
    return MachineClock(tmp_path / "machine-clock")


@pytest.fixture(scope="session")
def postgres():
    """A real server, started for the first test that wants one."""
    with Postgres() as server:
        yield server


@pytest.fixture
def postgres_url(postgres):
    """An empty database."""
    url = postgres.new_database()
    yield url
    postgres.drop(url)


@pytest.fixture(scope="session")
def blank_files(tmp_path_factory):
    return BlankFiles(tmp_path_factory.mktemp("blank"))


@pytest.fixture(scope="session")
def blank_databases(postgres):
    with closing(BlankDatabases(postgres)) as blanks:
        yield blanks


@pytest.fixture
def store_kind():
    """Parametrise it with "postgresql" to put a test's libraries there."""
    return "sqlite"


@pytest.fixture
def new_library(tmp_path, store_kind, blank_files, request):
    """Makes libraries: `new_library("public", zone="Europe/Paris")`. `url` is an empty database."""
    numbers = count()

    def make(*policy, **options):
        if "url" not in options and store_kind == "postgresql":
            blanks = request.getfixturevalue("blank_databases")
            options |= {"url": blanks.take(), "create": blanks.fill}
            made.callback(blanks.give_back, options["url"])
        elif "url" not in options:
            options["create"] = blank_files.fill
        folder = tmp_path / f"library-{next(numbers)}"
        return made.enter_context(closing(Library(folder, *policy, **options)))

    with ExitStack() as made:
        yield make


@pytest.fixture(scope="session")
def snapshots():
    return {}


@pytest.fixture
def furnished_library(new_library, store_kind, snapshots):
    """`furnished_library(furnish, "basic")` is a new library as `furnish(library)` leaves one.

    Only the store is copied, so `furnish` names its own barcodes, and makes no key or other file.
    """

    def make(furnish, *policy):
        if (key := (furnish, policy, store_kind)) not in snapshots:
            furnish(model := new_library(*policy))
            snapshots[key] = (DatabaseSnapshot if model.on_postgresql else FileSnapshot)(model)
        snapshots[key].put_in(library := new_library(*policy))
        return library

    return make


@pytest.fixture
def library(new_library):
    """An empty library under the university policy, on 2027-03-01."""
    return new_library()
