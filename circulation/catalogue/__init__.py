"""Titles and their copies, subjects, suppliers and purchase suggestions."""
