"""Backs up and restores a data folder. `making` and `restoring` are the two ways in."""
