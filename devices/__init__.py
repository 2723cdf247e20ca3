"""Drivers for the hardware of a kiosk. Each kind of device has a folder, with a simulator.

`devices.kind` says what every kind has in common.
"""
