"""The secrets that stand for a kiosk and for a session. Only their hashes are kept."""

import secrets
from hashlib import sha256


def new_token() -> str:
    # The prefix keeps it from starting with a dash, and lets a scan for leaked secrets find it.
    return f"lp_{secrets.token_urlsafe(32)}"


def token_hash(token: str) -> str:
    """256 random bits cannot be guessed, so a slow hash would add nothing."""
    return sha256(token.encode()).hexdigest()
