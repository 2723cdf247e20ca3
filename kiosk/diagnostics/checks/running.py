"""A device that a running kiosk has is judged by that kiosk's word."""

from devices.health import Health
from kiosk.diagnostics.checks.case import Case
from kiosk.diagnostics.findings import Finding, Status, ok, told


def by_the_kiosk(case: Case, device: str, what: str, worst: Status = Status.FAIL) -> Finding:
    if health := case.live.get(device):
        return judged(device, health, f"{what} works, says the running kiosk.", worst)
    return ok(device, f"{what} was not opened, since a kiosk is running.")


def judged(device: str, health: Health, if_well: str, worst: Status = Status.FAIL) -> Finding:
    if health.ok and not health.detail:
        return ok(device, if_well)
    status = Status.WARN if health.ok else worst
    return told(device, status, health.detail, f"Check it, and the {device} settings.")
