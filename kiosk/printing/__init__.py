"""Receipts and slips, and sheets of labels and cards."""
