"""Declares every request that a library answers. These modules and their names are public."""
