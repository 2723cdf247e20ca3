"""The kiosk's voice."""
