"""One borrower, from sign-in to finish: a state machine with no Qt and an injected clock."""
