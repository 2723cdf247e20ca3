"""A library's own system, over SIP2."""
