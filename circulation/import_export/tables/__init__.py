"""Reads CSV, TSV and XLSX files into entries."""
