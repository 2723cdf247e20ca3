"""Signing in by card, PIN, ID, eye or password, and the limits on guessing."""
