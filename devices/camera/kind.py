"""The barcode camera and the eye scanner as kinds of device. They share their drivers."""

import re
from collections.abc import Callable
from pathlib import Path

from devices.camera.base import DRIVERS, Camera, CameraSettings
from devices.findings import CheckContext, Finding, Findings, IfLate, fail, ok, warn
from devices.health import Health
from devices.kind import DeviceKind
from devices.permissions import unusable

_REPLUG = "Plug it in again, into a port with no hub."


class _CameraKind(DeviceKind[CameraSettings, Camera]):
    """The base of the two kinds that are cameras."""

    settings_model, drivers = CameraSettings, DRIVERS
    faults = "unplug", "dark", "garbage", "silence"
    port_key, group = "device", "video"
    runs_on_demand = True
    chosen_when_found = False  # it may be pointing at the room
    warns_of_darkness = True

    def start(self, driver: Camera, on_health: Callable[[Health], None]) -> None:
        driver.start(lambda _: None, on_health)

    def how_to_enable(self) -> str:
        return f"To use one, set {self.name}.kind to opencv, and {self.name}.device."

    def check_hardware(self, context: CheckContext, settings: CameraSettings) -> Findings:
        numbered = re.fullmatch(r"[0-9]{1,3}", settings.device)
        path = Path(f"/dev/video{int(settings.device)}" if numbered else settings.device)
        what = f"The {self.noun} at {path}"
        yield IfLate(fail(self.name, f"{what} gives no picture in time.", _REPLUG))
        if settings.kind == "opencv" and (
            fault := unusable(self, context, path, writes=path.is_char_device())
        ):
            yield fault
        elif context.running_kiosk:
            yield self.as_the_kiosk_reports(context, what)
        else:
            yield self._check_picture(context, settings, what)

    def _check_picture(self, context: CheckContext, settings: CameraSettings, what: str) -> Finding:
        seen = context.run_python("-m", "devices.camera.probe", given=settings.model_dump())
        if not seen:
            fix = f"{_REPLUG} See `libraries`, too."
            return fail(self.name, f"{what} crashed its driver.", fix)
        if seen["fault"]:
            return self.finding(Health(False, seen["fault"]), "")
        if seen["dark"] and self.warns_of_darkness:
            return warn(self.name, f"{what} sees only darkness.", "Uncover its lens, or add light.")
        return ok(self.name, f"{what} gives pictures of {seen['width']} x {seen['height']}.")


class BarcodeCameraKind(_CameraKind):
    """Describes the camera that reads barcodes."""

    name = noun = "camera"
    icon = "CAMERA"
    simulated_by_default = False  # its preview changes the screens, so a rig adds it when asked

    def system_libraries(self, settings: CameraSettings) -> dict[str, str]:
        return {} if settings.kind == "off" else {"libzbar.so.0": "libzbar0"}


class EyeScannerKind(_CameraKind):
    """Describes the camera that photographs a retina."""

    name, noun, icon = "eye", "eye scanner", "EYE"
    warns_of_darkness = False  # it is dark until somebody looks in

    def _check_picture(self, context: CheckContext, settings: CameraSettings, what: str) -> Finding:
        if settings == context.section(CAMERA.name):  # whose own check has it open
            return ok(self.name, f"{what} is also the camera.")
        return super()._check_picture(context, settings, what)


CAMERA, EYE_SCANNER = BarcodeCameraKind(), EyeScannerKind()
