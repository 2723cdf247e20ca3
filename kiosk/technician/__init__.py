"""Draws what staff see on a kiosk: diagnostics, the set-up wizard, and a start that failed."""
