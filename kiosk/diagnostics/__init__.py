"""What finds a kiosk's faults."""
