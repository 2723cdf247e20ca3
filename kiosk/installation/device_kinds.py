"""The one list of the kinds of device.

It holds names and not imports, so that a command that uses no device loads none of `devices`.
"""

from __future__ import annotations

from pkgutil import resolve_name
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from devices.kind import AnyKind

#: Each kind's record by its name, in the order in which screens and `doctor` list them.
KINDS = {
    "scanner": "devices.scanner.kind:SCANNER",
    "camera": "devices.camera.kind:CAMERA",
    "eye": "devices.camera.kind:EYE_SCANNER",
    "printer": "devices.printer.kind:PRINTER",
    "sound": "devices.sound.kind:SOUND",
    "speech": "devices.speech.kind:SPEECH",
}
#: The sections of the settings that belong to `devices` and describe no device.
OTHER_SECTIONS = {"barcodes": "devices.barcodes.codes:BarcodeSettings"}


def device_kind(name: str) -> AnyKind:
    kind: AnyKind = resolve_name(KINDS[name])
    return kind


def device_kinds() -> list[AnyKind]:
    return [device_kind(name) for name in KINDS]
