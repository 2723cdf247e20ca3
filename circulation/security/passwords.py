"""PINs and passwords are kept only as Argon2id hashes."""

from collections.abc import Callable

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

SHORTEST_PIN = 4
LONGEST_PIN = 12
#: Whether a guess, the second argument, matches what is kept.
Verify = Callable[[str | None, str], bool]


def is_pin(text: str) -> bool:
    return text.isascii() and text.isdigit() and SHORTEST_PIN <= len(text) <= LONGEST_PIN


def hash_secret(secret: str) -> str:
    """Releases the GIL while it works, so a thread pool hashes on every core."""
    return _hasher().hash(secret)


def verify_secret(hashed: str | None, secret: str) -> bool:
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
