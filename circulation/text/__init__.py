"""Reads and writes text: barcodes, addresses, words to compare, templates and refusals' wording."""
