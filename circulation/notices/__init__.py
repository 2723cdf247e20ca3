"""Notices, receipts and announcements: their wording, the outbox, and sending by mail."""
