"""The commands that staff use day to day."""
