"""Checks system libraries, the display and fonts. Starting Qt would write its caches."""

import os
import socket
import sys
from pathlib import Path

from devices.findings import Finding, Findings, IfLate, Severity, ok, warn
from kiosk.diagnostics.checks.context import DoctorRun
from kiosk.installation.device_kinds import device_kinds

#: Each library, and the Debian package that holds it.
_FOR_QT = {
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}
_FOR_WAYLAND = {
    "libwayland-cursor.so.0": "libwayland-cursor0",
    "libwayland-egl.so.1": "libwayland-egl1",
}
_QT = "PySide6.QtWidgets"
#: How each font's files begin, its package, and what suffers without it.
_FONTS = (
    (("inter-", "inter.", "intervariable", "inter["), "fonts-inter", "the kiosk's typeface"),
    (("notosansarabic", "notonaskharabic"), "fonts-noto-core", "Arabic and other scripts"),
    (("wqy-", "notosanscjk"), "fonts-wqy-microhei", "Chinese, Japanese and Korean"),
)


def libraries(run: DoctorRun) -> Findings:
    settings = run.settings
    wayland, x11 = (bool(os.environ.get(name)) for name in ("WAYLAND_DISPLAY", "DISPLAY"))
    needed = _FOR_QT | (_FOR_WAYLAND if wayland else _FOR_X11 if x11 else {})
    packages = _FOR_QT | _FOR_X11 | _FOR_WAYLAND
    with run.importing:
        for kind in device_kinds():
            packages |= kind.system_libraries(settings.of(kind))
    # A server, or a machine that only runs commands, does well without Qt.
    worst = Severity.FAIL if wayland or x11 or _screens() else Severity.WARN
    again = "Install Lendpoint again."
    faults = run.probe("libraries", names=list(packages), imports=[_QT], path=sys.path)
    if faults is None:
        yield Finding("libraries", worst, "Loading Qt and its libraries crashes.", again)
    elif missing := [name for name in faults if name != _QT]:
        fix = f"sudo apt install --reinstall {' '.join(packages[name] for name in missing)}"
        status = worst if needed.keys() & missing or _QT in faults else Severity.WARN
        yield Finding("libraries", status, f"These cannot be loaded: {', '.join(missing)}.", fix)
    elif faults:
        yield Finding("libraries", worst, f"Qt cannot be loaded: {faults[_QT]}.", again)
    else:
        yield ok("libraries", f"Qt and {len(packages)} system libraries load.")


def display(run: DoctorRun) -> Findings:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    wayland, x11 = os.environ.get("WAYLAND_DISPLAY"), os.environ.get("DISPLAY")
    fix = "Check that it is running, and that this user may use it."
    dead = warn("display", f"The display {wayland or x11} does not answer.", fix)
    yield IfLate(dead)
    if wayland or x11:
        answers = _wayland_answers(wayland) if wayland else run.probe("display")
        yield ok("display", f"The display {wayland or x11} answers.") if answers else dead
    elif screens := _screens():
        yield ok("display", f"A screen is plugged in at {', '.join(screens)}.")
    elif platform.startswith(("eglfs", "linuxfb", "vnc")):
        yield ok("display", f"Qt draws by itself, with {platform}.")
    else:
        detail = "There is no display: no screen is found, and DISPLAY is not set."
        yield warn("display", detail, "A server needs none. On a kiosk, check the screen's cable.")


def fonts(run: DoctorRun) -> Findings:
    own = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")  # noqa: PTH111
    shared = os.environ.get("XDG_DATA_DIRS") or "/usr/local/share:/usr/share"
    folders = [f"{each}/fonts" for each in (own, *shared.split(":"))]
    files = [name.lower() for top in folders for _, _, names in os.walk(top) for name in names]
    missing = [font for font in _FONTS if not any(name.startswith(font[0]) for name in files)]
    if missing:
        detail = f"There is no font for: {'; '.join(font[2] for font in missing)}."
        yield warn("fonts", detail, f"sudo apt install {' '.join(font[1] for font in missing)}")
    else:
        yield ok("fonts", "Inter is installed, and so are fonts for other scripts.")


def _screens() -> list[str]:
    plugs = sorted(Path("/sys/class/drm").glob("card*-*/status"))
    connected = (plug for plug in plugs if plug.read_text().strip() == "connected")
    return [plug.parent.name.partition("-")[2] for plug in connected]


def _wayland_answers(name: str) -> bool:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(1)
        try:
            connection.connect(str(Path(os.environ.get("XDG_RUNTIME_DIR", ""), name)))
        except OSError:
            return False
    return True
