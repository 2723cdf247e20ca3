"""Holds the pages for the library's own records, and for import and export."""
