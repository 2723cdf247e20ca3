"""Reads and writes text: barcodes, words to compare, templates and the wording of refusals."""
