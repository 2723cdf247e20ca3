"""Checkouts, renewals and returns. `rules` decides, and `loans` loads and saves."""
