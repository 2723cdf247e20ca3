"""The kiosk's window and what it listens to."""
