"""The borrower's screens: they draw each view, and report taps and keys."""
