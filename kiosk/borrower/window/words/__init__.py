"""All that the kiosk says, apart from the fixed words on its pages."""
