"""Drives the real kiosk window from a script, with simulated devices."""
