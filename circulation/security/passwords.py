"""Hashes and verifies PINs and passwords, which are kept only as Argon2id hashes."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

SHORTEST_PIN = 4
LONGEST_PIN = 12
#: Takes a stored hash and a guess, and tells whether they match.
Verify = Callable[[str | None, str], bool]
_Answer = TypeVar("_Answer")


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


@dataclass(repr=False)
class _HashResults:
    """Holds the hashes and verdicts that one request has needed so far."""

    verdicts: dict[tuple[str | None, str], bool] = field(default_factory=dict)
    hashes: dict[str, str] = field(default_factory=dict)


class _HashNeeded(Exception):
    """Rolls a transaction back, so that a hash can be worked out with no lock held."""

    def __init__(self, work_out: Callable[[], None]) -> None:
        super().__init__()
        self.work_out = work_out


class DeferredHashing:
    """Keeps Argon2 out of transactions, where it would hold up every scan that needs the lock.

    The engine is given `hash` and `verify`, which roll it back until their answer is known.
    """

    def __init__(self) -> None:
        self._known: ContextVar[_HashResults] = ContextVar("known")

    def run(
        self,
        attempt: Callable[[Callable[[], None]], _Answer],
        check: Callable[[], None],
    ) -> _Answer:
        """Repeats `attempt` until it has the hashes that it needs. `check` may raise to give up.

        `attempt` is passed a function to call before it commits.
        """
        known = _HashResults()
        earlier = self._known.set(known)

        def before_commit() -> None:
            if all(known.verdicts.values()):  # a wrong guess is counted, however late
                check()

        try:
            while True:
                try:
                    return attempt(before_commit)
                except _HashNeeded as wanted:
                    wanted.work_out()
                check()
        finally:
            self._known.reset(earlier)

    def hash(self, secret: str) -> str:
        hashes = self._known.get().hashes
        if secret not in hashes:
            raise _HashNeeded(lambda: hashes.update({secret: hash_secret(secret)}))
        return hashes[secret]

    def verify(self, hashed: str | None, guess: str) -> bool:
        known = self._known.get()

        def work_out() -> None:
            known.verdicts[hashed, guess] = verify_secret(hashed, guess)

        if (hashed, guess) not in known.verdicts:
            raise _HashNeeded(work_out)
        return known.verdicts[hashed, guess]
