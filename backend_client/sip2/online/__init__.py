"""Carries out each operation while the library's system answers."""
