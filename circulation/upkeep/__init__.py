"""Keeps the library sound: the nightly job, the audit of invariants, the clock and restores."""
