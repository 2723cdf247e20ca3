import re
from pathlib import Path

from devices.camera.settings import CameraSettings
from devices.health import Health
from kiosk.diagnostics.checks.access import unusable
from kiosk.diagnostics.checks.case import Case, Findings
from kiosk.diagnostics.checks.running import by_the_kiosk, judged
from kiosk.diagnostics.findings import IfLate, fail, ok, warn


def camera(case: Case) -> Findings:
    return _checked(case, "camera", "camera", case.settings.camera)


def eye(case: Case) -> Findings:
    return _checked(case, "eye", "eye scanner", case.settings.eye)


def _checked(case: Case, check: str, called: str, settings: CameraSettings) -> Findings:
    if settings.kind in ("off", "simulated"):
        yield ok(check, f"The {called} is {settings.kind}.")
        return
    numbered = re.fullmatch(r"[0-9]{1,3}", settings.device)
    path = Path(f"/dev/video{int(settings.device)}" if numbered else settings.device)
    what, replug = f"The {called} at {path}", "Plug it in again, into a port with no hub."
    yield IfLate(fail(check, f"{what} gives no picture in time.", replug))
    if settings.kind == "opencv" and (
        fault := unusable(check, path, f"{check}.device", writes=path.is_char_device())
    ):
        yield fault
    elif case.kiosk:
        yield by_the_kiosk(case, check, what)
    elif check == "eye" and settings == case.settings.camera:
        yield ok(check, f"{what} is also the camera.")
    elif not (seen := case.apart("-m", f"{__package__}.filming", given=settings.model_dump())):
        yield fail(check, f"{what} crashed its driver.", f"{replug} See `libraries`, too.")
    elif seen["fault"]:
        yield judged(check, Health(False, seen["fault"]), "")
    elif seen["dark"] and check == "camera":  # an eye scanner is dark until somebody looks in
        yield warn(check, f"{what} sees only darkness.", "Uncover its lens, or add light.")
    else:
        yield ok(check, f"{what} gives pictures of {seen['width']} x {seen['height']}.")
