"""Holds. `rules` says who is next in line, and `shelf.shelve` makes their hold ready."""
