"""The guided test of a scanner."""
