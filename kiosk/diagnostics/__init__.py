"""Finds a kiosk's faults, without Qt: `doctor`, the support bundle and scanner calibration."""
