"""Holds the pages for members, and for their cards, PINs and eyes."""
