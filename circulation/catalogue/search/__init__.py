"""Finds titles by their words, and keeps the index up to date."""
