"""Holds the pages that lend and return, and those for loans, holds and money."""
