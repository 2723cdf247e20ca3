"""Holds the lists of what waits for staff: suggestions, notices and offline reviews."""
