"""Starts one kiosk and watches it, joining the screens of borrowers and technicians."""
