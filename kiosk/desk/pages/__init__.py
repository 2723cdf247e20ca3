"""Holds the desk's pages, grouped as the sidebar groups them.

A section with several pages has a folder. `lookups`, `printing` and `states` serve them all.
"""
