"""The kiosk on a sample library, for someone with no hardware."""
