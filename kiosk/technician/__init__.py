"""What staff see on the kiosk itself: diagnostics, the set-up wizard, and a start that failed."""
