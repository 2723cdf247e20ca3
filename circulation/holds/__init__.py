"""Holds: who may place one, the queue, and the hold shelf."""
