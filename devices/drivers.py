"""Finds a device's driver by name, and imports it only when it is chosen."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any


class DeviceError(Exception):
    """A driver cannot be loaded. The message names the cause."""


class Drivers:
    """The drivers for one sort of device, each as `module:Class`.

    Another package adds its own with an entry point in the group `lendpoint.<device>`.
    """

    def __init__(self, device: str, **built_in: str) -> None:
        self._device = device
        self._built_in = built_in

    def check(self, kind: str) -> str:
        """For a settings validator: the kind, if there is a driver of that name."""
        for spelling in kind, kind.strip().lower():
            if self._find(spelling):
                return spelling
        raise ValueError(self._choices())

    def load(self, kind: str) -> Callable[..., Any]:
        target = self._find(kind)
        if target is None:
            raise DeviceError(f"{self._device}.kind {self._choices()}.")
        try:
            driver: Callable[..., Any] = resolve_name(target)
        except (ImportError, AttributeError) as error:
            raise DeviceError(
                f"The {kind} {self._device} driver cannot be loaded: {error}. "
                f"Install what it needs, or change {self._device}.kind."
            ) from error
        return driver

    def _find(self, kind: str) -> str | None:
        return self._built_in.get(kind) or self._installed().get(kind)

    def _choices(self) -> str:
        return f"should be one of {', '.join(self._built_in | self._installed())}"

    def _installed(self) -> dict[str, str]:
        from importlib.metadata import entry_points  # slow, and seldom needed

        return {
            point.name: point.value for point in entry_points(group=f"lendpoint.{self._device}")
        }
