"""The library's kiosks and desks: their tokens, heartbeats and alerts."""
