import pytest

from kiosk.diagnostics.code import set_code
from tests.end_to_end.conftest import ada, cable, start_rig
from tests.kiosk.diagnostics.conftest import no_display, server
from tests.kiosk.technician.hosts import CODE

__all__ = ["ada", "cable", "no_display", "server", "start_rig"]


@pytest.fixture
def inside(start_rig, library):
    """Starts a rig, and opens diagnostics with the code."""

    def come_in(on=library, **sections):
        set_code(on.folder, CODE)
        rig = start_rig(on, **sections)
        rig("key f12", f"pin {CODE}", "expect screen diagnostics")
        return rig

    return come_in
