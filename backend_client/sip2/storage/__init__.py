"""What a SIP2 kiosk keeps on its own disk."""
