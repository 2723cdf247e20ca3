from contextlib import ExitStack

import pytest

from tests.branch import Network
from tests.end_to_end.rigs import Cable, rig_here


@pytest.fixture
def start_rig(qtbot, library):
    """Starts the kiosk, on the `library` fixture unless given another."""
    with ExitStack() as stack:
        yield lambda on=library, **sections: stack.enter_context(rig_here(on, **sections))


@pytest.fixture
def rig(start_rig):
    return start_rig()


@pytest.fixture
def network(library, tmp_path):
    with Network(library, tmp_path) as network:
        yield network


@pytest.fixture
def start_kiosk(network, start_rig):
    """Starts a kiosk of the library's server."""

    def start(**options):
        branch = network.branch()
        branch.now = network.server.library.now
        return start_rig(branch, **branch.sections(**options))

    return start


@pytest.fixture(params=["start_rig", "start_kiosk"], ids=["local", "server"])
def start_either(request):
    """On its own store, and through a server. A server's `library.now` is the real time."""
    return request.getfixturevalue(request.param)


@pytest.fixture
def ada(library):
    """The steps that sign Ada Reader in."""
    return f"scan {library.member('Ada Reader', pin='4821')}", "pin 4821"


@pytest.fixture
def cable(tmp_path):
    cable = Cable(tmp_path / "scanner")
    yield cable
    cable.unplug()
