"""Drivers for the hardware of a kiosk, each kind with a simulator."""
