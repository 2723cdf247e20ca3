"""All that is particular to PostgreSQL. Its driver is loaded only for a postgresql:// address."""
