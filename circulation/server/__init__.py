"""The central server. Only `settings` and `protocol` work without the `server` extra."""
