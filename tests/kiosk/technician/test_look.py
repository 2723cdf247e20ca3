"""Every technician's screen at every size: whole, legible, and large enough to tap."""

from itertools import chain

from kiosk.installation.device_kinds import device_kinds
from kiosk.technician.console import TechnicianConsole
from kiosk.technician.panel import ConsolePanel
from tests.end_to_end.tour import SIZES
from tests.kiosk.borrower.window.faults import faults
from tests.kiosk.technician.tour import diagnostics_tour, wizard_tour


def kinds_of(panel):
    for kind in panel.__subclasses__():
        yield from (kind, *kinds_of(kind))


def test_every_screen_holds_at_every_size(qtbot, library, tmp_path, monkeypatch):
    found, room, seen = [], (1920, 1920), set()
    monkeypatch.setattr(
        TechnicianConsole, "_fit", lambda console: console.setGeometry(0, 0, *SIZES[-1])
    )
    for name, frame in chain(diagnostics_tour(library, room), wizard_tour(tmp_path, room)):
        frame.setUpdatesEnabled(False)  # painting would take half the time
        for console in (each for each in frame.findChildren(TechnicianConsole) if each.is_open):
            seen.add(console.panel.name)
            for size in SIZES:
                console.resize(*size)
                console.draw()
                sheet = console.widget
                sheet.scene = sheet.front = sheet  # which is where `faults` looks
                found += [(name, size, fault) for fault in faults(sheet, {})]
    assert found == []
    named = {each.name for each in kinds_of(ConsolePanel) if hasattr(each, "name")}
    addressed = {f"setup_{kind.name}" for kind in device_kinds() if kind.example_address}
    assert seen == named | addressed | {f"{kind.name}_test" for kind in device_kinds()}
