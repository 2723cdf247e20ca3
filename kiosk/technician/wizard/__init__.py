"""Sets up a kiosk that has no settings."""
