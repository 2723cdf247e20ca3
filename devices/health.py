"""Says how a device is doing, in words that a technician can act on."""

import errno
from collections.abc import Sequence
from dataclasses import dataclass

from devices.drivers import DeviceError


@dataclass(frozen=True)
class Health:
    """Whether a device works. `detail` gives the cause in one sentence, and then the fix."""

    ok: bool
    detail: str = ""


def port_fault(device: str, port: str, error: OSError) -> Health:
    """Says why a port cannot be opened or read, and how to fix that."""
    match error.errno:
        case errno.ENOENT | errno.ENODEV | errno.ENXIO | errno.EIO:
            cause = f"is unplugged. Check its cable and the {device}.port setting"
        case errno.EACCES | errno.EPERM:
            cause = "may not be opened: no permission. Add this user to the dialout group"
        case errno.EBUSY | errno.EAGAIN:
            cause = "is busy. Close the other program that has it open"
        case _:
            cause = f"cannot be used ({error.strerror or error}). Check the {device} settings"
    return Health(False, f"The {device} at {port} {cause}.")


def known_fault(device: str, fault: str, faults: Sequence[str]) -> str:
    """Returns the fault that a simulator was told to have, if it is one of `faults`."""
    if fault not in faults:
        raise DeviceError(f"The simulated {device} can fail only by: {', '.join(faults)}.")
    return fault
