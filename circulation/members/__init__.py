"""Members and staff: their records, cards, accounts and privacy."""
