"""Finds a device's driver by its name, and imports it only when it is chosen."""

from pkgutil import resolve_name
from typing import Any


class DeviceError(Exception):
    """A device or its driver cannot be used. The message names the cause."""


class Drivers:
    """The drivers for one kind of device, each given as `module:Class`.

    Another package adds its own with an entry point in the group `lendpoint.<device>`.
    """

    def __init__(self, device: str, **built_in: str) -> None:
        self._device = device
        self.built_in = built_in

    def names(self) -> list[str]:
        return list(self.built_in | self._installed())

    def check(self, name: str) -> str:
        """Validates a `kind` setting, and returns the name as the driver spells it."""
        for spelling in name, name.strip().lower():
            if self._find(spelling):
                return spelling
        raise ValueError(self._choices())

    def load(self, name: str) -> Any:
        """Imports a driver's class, or raises DeviceError."""
        target = self._find(name)
        if target is None:
            raise DeviceError(f"{self._device}.kind {self._choices()}.")
        try:
            return resolve_name(target)
        except (ImportError, AttributeError) as error:
            raise DeviceError(
                f"The {name} {self._device} driver cannot be loaded: {error}. "
                f"Install what it needs, or change {self._device}.kind."
            ) from error

    def _find(self, name: str) -> str | None:
        return self.built_in.get(name) or self._installed().get(name)

    def _choices(self) -> str:
        return f"should be one of {', '.join(self.names())}"

    def _installed(self) -> dict[str, str]:
        from importlib.metadata import entry_points  # slow to import, and seldom needed

        return {
            point.name: point.value for point in entry_points(group=f"lendpoint.{self._device}")
        }
