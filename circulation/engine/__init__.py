"""Runs operations: access, transactions, idempotency and audit. It imports no subject."""
