import shutil
from contextlib import ExitStack, closing

import pytest

from kiosk.desk import window
from tests.kiosk.desk.clerk import Clerk, installation
from tests.kiosk.desk.sample import TODAY, add_staff, stock
from tests.library import Library
from tests.serving import add_kiosk, serving


@pytest.fixture
def open_desk(qapp, qtbot):
    """`open_desk(library, scanner={...})` gives a clerk at a new window, not yet signed on."""
    with ExitStack() as windows:

        def open_one(library, size=(1280, 720), **sections):
            clerk = Clerk(
                window.open_desk(installation(library, **sections), lambda: library.now), size
            )
            windows.callback(clerk.leave)
            return clerk

        yield open_one


@pytest.fixture
def public(new_library):
    """An empty library, but for an admin called rowan and a librarian called imogen."""
    library = new_library("public")
    add_staff(library)
    return library


@pytest.fixture
def clerk(open_desk, public):
    """A librarian, signed on."""
    clerk = open_desk(public)
    clerk.sign_on("imogen")
    return clerk


@pytest.fixture(scope="session")
def _stocked(tmp_path_factory, blank_files):
    with closing(
        Library(tmp_path_factory.mktemp("sample"), "public", create=blank_files.fill)
    ) as made:
        sample = stock(made, busy_days=3)
    return made.folder, sample


@pytest.fixture
def sample(_stocked, tmp_path):
    """The cards and books of a private copy of the sample library, which is its `library`."""
    folder, sample = _stocked
    shutil.copytree(folder, tmp_path / "sample")
    with closing(
        Library(tmp_path / "sample", "public", create=lambda url, policy: None)
    ) as library:
        sample.library = library.at(f"{TODAY}T18:21")
        yield sample


@pytest.fixture
def admin(open_desk, sample):
    """Signed on, in the sample library."""
    clerk = open_desk(sample.library)
    clerk.sign_on("rowan")
    return clerk


@pytest.fixture
def through_server():
    """Serves a library. Gives the server, and the `backend` settings of a registered desk."""
    with ExitStack() as servers:

        def serve(library):
            server = servers.enter_context(serving(library, "--at", library.now))
            return server, {"url": server.url, "token": add_kiosk(library, "Desk")}

        yield serve
