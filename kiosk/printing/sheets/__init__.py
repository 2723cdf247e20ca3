"""Printable PDF sheets of copy labels and of cards."""
