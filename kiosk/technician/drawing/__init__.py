"""Draws boards with the kiosk's own widgets."""
