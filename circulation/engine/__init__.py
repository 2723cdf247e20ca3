"""Carries out operations: loads the facts, asks the rules, commits the change."""
