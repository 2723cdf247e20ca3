from contextlib import ExitStack

import pytest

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
def ada(library):
    """The steps that sign Ada Reader in."""
    return f"scan {library.member('Ada Reader', pin='4821')}", "pin 4821"


@pytest.fixture
def cable(tmp_path):
    cable = Cable(tmp_path / "scanner")
    yield cable
    cable.unplug()
