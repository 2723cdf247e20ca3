from contextlib import closing
from datetime import UTC, datetime

import pytest

from tests.library import Library
from tests.serving import serving


@pytest.fixture(scope="package")
def server(tmp_path_factory, blank_files):
    with closing(Library(tmp_path_factory.mktemp("centre"), create=blank_files.fill)) as library:
        library.now = datetime.now(UTC)
        with serving(library) as running:
            yield running


@pytest.fixture(autouse=True)
def no_display(monkeypatch):
    """The checks would otherwise knock at the display of whoever runs the tests."""
    for name in "DISPLAY", "WAYLAND_DISPLAY":
        monkeypatch.delenv(name, raising=False)
