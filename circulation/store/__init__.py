"""The database, on SQLite or PostgreSQL: its transactions, tables, migrations and snapshots."""
