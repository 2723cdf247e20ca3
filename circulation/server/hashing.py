"""Keeps Argon2 out of transactions, where it would hold up every scan that needs the same lock."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TypeVar

from circulation.security.passwords import hash_secret, verify_secret

_Answer = TypeVar("_Answer")


@dataclass(repr=False)
class _Known:
    verdicts: dict[tuple[str | None, str], bool] = field(default_factory=dict)
    hashes: dict[str, str] = field(default_factory=dict)


class _NotKnownYet(Exception):
    def __init__(self, find_out: Callable[[], None]) -> None:
        super().__init__()
        self.find_out = find_out


class Hashing:
    """The engine is given `hash` and `verify`, which roll it back until their answer is known."""

    def __init__(self) -> None:
        self._known: ContextVar[_Known] = ContextVar("known")

    def run(
        self,
        attempt: Callable[[Callable[[], None]], _Answer],
        check: Callable[[], None],
    ) -> _Answer:
        """`check` may raise to give up. `attempt` is passed what to call before it commits."""
        known = _Known()
        earlier = self._known.set(known)

        def before_commit() -> None:
            if all(known.verdicts.values()):  # a wrong guess is counted, however late
                check()

        try:
            while True:
                try:
                    return attempt(before_commit)
                except _NotKnownYet as wanted:
                    wanted.find_out()
                check()
        finally:
            self._known.reset(earlier)

    def hash(self, secret: str) -> str:
        hashes = self._known.get().hashes
        if secret not in hashes:
            raise _NotKnownYet(lambda: hashes.update({secret: hash_secret(secret)}))
        return hashes[secret]

    def verify(self, hashed: str | None, guess: str) -> bool:
        known = self._known.get()

        def find_out() -> None:
            known.verdicts[hashed, guess] = verify_secret(hashed, guess)

        if (hashed, guess) not in known.verdicts:
            raise _NotKnownYet(find_out)
        return known.verdicts[hashed, guess]
