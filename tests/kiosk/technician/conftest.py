import pytest

from kiosk.diagnostics.doctor import CHECKS, examine
from kiosk.diagnostics.technician_code import set_code
from tests.end_to_end.conftest import ada, cable, start_rig
from tests.kiosk.diagnostics.conftest import no_display, server
from tests.kiosk.technician.hosts import CODE

__all__ = ["ada", "cable", "no_display", "server", "start_rig"]


@pytest.fixture(autouse=True)
def _economies(monkeypatch):
    """No borrower's page is made ahead of need, and no check starts a program."""
    monkeypatch.setattr("kiosk.borrower.window.screens.Screens._get_ahead", lambda _: None)
    for check in "libraries", "fonts":
        monkeypatch.delitem(CHECKS, check)
    monkeypatch.setitem(examine.__kwdefaults__, "seconds", 60)  # for a loaded machine
    monkeypatch.setattr("kiosk.technician.guided_tests.cameras._FIRST_FRAME_SECONDS", 60)


@pytest.fixture
def inside(start_rig, library):
    """Starts a rig, and opens diagnostics with the code."""

    def come_in(on=library, **sections):
        set_code(on.folder, CODE)
        rig = start_rig(on, **sections)
        rig("key f12", f"pin {CODE}", "expect screen diagnostics")
        return rig

    return come_in
