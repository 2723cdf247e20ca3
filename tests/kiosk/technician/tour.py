"""A walk through every screen that a technician sees."""

import socket
from functools import partial

from circulation.operations.staff import SaveStaff, Staff
from devices.retina.generated import eye_picture
from kiosk.diagnostics.scanner_calibration import TEST_CODE
from kiosk.diagnostics.technician_code import set_code
from kiosk.technician.wizard.answers import find_devices
from tests.end_to_end.pictures import photograph, save
from tests.end_to_end.rigs import rig_here
from tests.kiosk.diagnostics.trees import device_tree
from tests.kiosk.technician.hosts import CODE, hosting

SMALL_CAMERA = {"kind": "simulated", "width": 320, "height": 240}
STOPS = {
    "gate": ["key f12", "tap 1", "tap 2"],
    "wrong-code": ["pin 3457"],
    "staff": ["tap staff", "type rowan", "tap field:password", "type Pa$"],
    "diagnostics": ["tap code", f"pin {CODE}", "fail printer paper_low"],
    "scanner": ["tap scanner"],
    "scanner-test": [f"scan {TEST_CODE}#"],
    "camera": ["tap back", "tap camera", "camera {folder}/label.png"],
    "camera-dark": ["fail camera dark"],
    "camera-unplugged": ["fail camera unplug"],
    "eye": ["tap back", "tap eye", "eye {folder}/eye.png"],
    "printer": ["tap back", "tap printer"],
    "printed": ["tap print"],
    "sound": ["tap back", "tap sound"],
    "speech": ["tap back", "tap speech"],
    "touch": ["tap back", "tap touch", "tap target", "tap target"],
    "touched": ["tap target"] * 4,
    "backend": ["tap back", "tap backend"],
    "doctor": ["tap back", "tap doctor"],
    "faults": ["tap back", "fail printer jam", "fail scanner", "tap pause", "wait 285"],
    "leaving": ["tap leave"],
}


def diagnostics_tour(library, size):
    """Yields each stop's name and its window."""
    folder = library.folder
    library.do(SaveStaff(Staff("rowan", "Rowan Ashby"), "a long enough password"))
    set_code(folder, CODE)
    save(photograph("30007007467409")[120:480, 320:960], folder / "label.png")
    save(eye_picture(2, 0), folder / "eye.png")
    with rig_here(library, camera=SMALL_CAMERA) as rig:
        rig("size {}x{}".format(*size))
        for name, lines in STOPS.items():
            rig(*(line.format(folder=folder) for line in lines))
            yield name, rig.bench.frame


def wizard_tour(folder, size):
    """Then, what shows when the settings that it wrote are spoilt."""
    plugged_in = partial(find_devices, device_tree(folder / "root"))
    (folder / "root/dev/hidraw1").touch()  # the printer has no file, as if it were forbidden
    with hosting(folder / "data", size, plugged_in) as at, socket.socket() as dead:
        dead.bind(("127.0.0.1", 0))
        port = dead.getsockname()[1]
        for name, steps in {
            "setup-devices": lambda: at,
            "setup-device": lambda: at.tap("printer"),
            "setup-printer": lambda: at.tap("network").type("192.168.1.50"),
            "setup-backend": lambda: at.tap("back", "ok"),
            "setup-server": lambda: at.tap("server").type(f"127.0.0.1:{port}\rlp_token"),
            "setup-failed": lambda: at.tap("ok"),
            "setup-preset": lambda: at.tap("back", "back", "sip2"),
            "setup-sip2": lambda: at.tap("koha", "symbols"),
            "setup-policy": lambda: at.tap("back", "back", "local"),
            "setup-test": lambda: at.tap("public"),
            "setup-name": lambda: at.tap("ok").type("Harbour Street Library"),
            "setup-code": lambda: at.tap("ok", *CODE[:3]),
            "setup-finish": lambda: at.tap(*CODE[3:], "ok", *CODE, "ok"),
        }.items():
            steps()
            yield name, at.host.frame
    set_code(folder / "data", CODE)
    with (folder / "data" / "lendpoint.toml").open("a") as settings:
        settings.write("\n[scaner]\nkind = 'serial'\n")
    with hosting(folder / "data", size) as at:
        yield "cannot-start", at.host.frame
        yield "repair", at.come_in().host.frame
