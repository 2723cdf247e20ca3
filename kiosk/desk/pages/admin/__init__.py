"""Holds the pages for admins: staff, the policy and the kiosks."""
