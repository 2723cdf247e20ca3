"""Notices to members: their words, and their way out by mail or on paper."""
