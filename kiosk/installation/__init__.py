"""The data folder: its settings, logs and backups, and the wiring that turns them into parts."""
