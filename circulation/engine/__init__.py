"""Carries out operations: loads the facts, asks the rules, and commits in one transaction."""
