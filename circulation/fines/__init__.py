"""Lateness and money. `rules` works out what is owed, and `charging` records it."""
