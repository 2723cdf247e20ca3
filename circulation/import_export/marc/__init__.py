"""Reads MARC 21 records, binary or XML, into entries."""
