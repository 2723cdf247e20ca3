"""Holds the pages for titles, copies and subjects."""
