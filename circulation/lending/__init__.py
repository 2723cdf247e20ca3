"""Checkouts, renewals and returns."""
