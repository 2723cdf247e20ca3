"""Provides the desk's forms and their fields."""
