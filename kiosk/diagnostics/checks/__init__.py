"""The checks of `doctor`. None writes anything, or opens a device that a kiosk is using."""
