"""The desk's reports, dashboard and look-up: their queries, their columns, and their export."""
