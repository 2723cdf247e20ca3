import os
from itertools import count

import pytest
from hypothesis import settings

from tests.library import Library
from tests.postgres import Postgres

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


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


@pytest.fixture
def new_library(tmp_path):
    """Makes libraries: `new_library("public", zone="Europe/Paris")`."""
    made, numbers = [], count()

    def make(*policy, **options):
        made.append(Library(tmp_path / f"library-{next(numbers)}", *policy, **options))
        return made[-1]

    yield make
    for library in made:
        library.close()


@pytest.fixture
def library(new_library):
    """An empty library under the university policy, on 2027-03-01."""
    return new_library()
