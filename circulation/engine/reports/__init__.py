"""The queries behind reports, and behind lists that span the whole library."""
