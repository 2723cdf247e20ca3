"""Hashes and verifies PINs and passwords, which are kept only as Argon2id hashes."""

from collections.abc import Callable

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

SHORTEST_PIN = 4
LONGEST_PIN = 12
#: Takes a stored hash and a guess, and tells whether they match.
Verify = Callable[[str | None, str], bool]


def is_pin(text: str) -> bool:
    return text.isascii() and text.isdigit() and SHORTEST_PIN <= len(text) <= LONGEST_PIN


def hash_secret(secret: str) -> str:
    """Hashes a PIN or a password. It releases the GIL, so a thread pool can use every core."""
    return _hasher().hash(secret)


def verify_secret(hashed: str | None, secret: str) -> bool:
    """Tells whether a guess matches a hash. No guess matches a missing hash."""
    if hashed is None:
        hash_secret(secret)  # so that the time taken does not say who has none
        return False
    try:
        return _hasher().verify(hashed, secret)
    except (VerificationError, InvalidHashError):
        return False


def _hasher() -> PasswordHasher:
    # OWASP's recommended cost. Each hash records its own, so this can be raised later.
    return PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
