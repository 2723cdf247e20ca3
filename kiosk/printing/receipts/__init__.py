"""Receipts and slips."""
