from contextlib import closing

import pytest

from tests.library import Library
from tests.serving import add_kiosk, serving


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """One for all the tests that leave it as they found it. Each adds its own kiosks."""
    with (
        closing(Library(tmp_path_factory.mktemp("served"))) as library,
        serving(library, "--at", library.now, server__arrival_seconds=1) as server,
    ):
        yield server


@pytest.fixture
def token(server):
    return add_kiosk(server.library)
