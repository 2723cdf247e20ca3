"""Every technician's screen at every size: whole, legible, and large enough to tap."""

from itertools import chain

from kiosk.diagnostics import doctor
from kiosk.technician.console import Console
from tests.end_to_end.tour import SIZES
from tests.kiosk.technician.tour import diagnostics_tour, wizard_tour
from tests.kiosk.window.faults import faults


def test_every_screen_holds_at_every_size(qtbot, library, tmp_path, monkeypatch):
    for check in "libraries", "fonts", "speech":  # these start programs
        monkeypatch.delitem(doctor.CHECKS, check)
    found, room = [], (1920, 1920)
    monkeypatch.setattr(Console, "_fit", lambda console: console.setGeometry(0, 0, *SIZES[-1]))
    for name, frame in chain(diagnostics_tour(library, room), wizard_tour(tmp_path, room)):
        for console in (each for each in frame.findChildren(Console) if each.is_open):
            for size in SIZES:
                console.resize(*size)
                console.draw()
                sheet = console.sheet
                sheet.scene = sheet.front = sheet  # which is where `faults` looks
                found += [(name, size, fault) for fault in faults(sheet, {})]
    assert found == []
