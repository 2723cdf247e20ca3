"""Each operation, while the library's system answers."""
