"""Limits how often a kiosk or a stranger may ask, and what a flood of requests can cost."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from concurrent.futures import Executor
from typing import Generic, TypeVar

from circulation.server.protocol import FaultError, ServerFault

BAD_TOKENS_A_SECOND = 5
#: This many seconds' worth of requests may come at once.
BURST_SECONDS = 4
MOST_KEYS = 10_000
_SECONDS_BETWEEN_RUNS = 0.1

_Value = TypeVar("_Value")


class RateLimiter:
    """Limits the rate for each key, with a token bucket."""

    def __init__(self, a_second: float, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._most = a_second, a_second * BURST_SECONDS
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def take(self, key: str) -> bool:
        """Counts one use, and returns whether it is within the limit."""
        now = self._clock()
        left, then = self._buckets.pop(key, (self._most, now))
        left = min(self._most, left + (now - then) * self._rate)
        if len(self._buckets) >= MOST_KEYS:
            del self._buckets[next(iter(self._buckets))]  # the longest unheard from
        self._buckets[key] = (left - 1 if left >= 1 else left, now)
        return left >= 1


class TokenFilter:
    """Turns floods away before they reach the store. It lets nobody in: the service does that."""

    def __init__(self, a_second: int, issued: Callable[[], Awaitable[frozenset[str]]]) -> None:
        self._kiosks, self._strangers = RateLimiter(a_second), RateLimiter(BAD_TOKENS_A_SECOND)
        self._read_issued = issued
        self._issued: frozenset[str] = frozenset()

    async def admit(self, token: str, address: str) -> None:
        """Raises FaultError unless a token with this hash was issued and is within its rate."""
        if token and token not in self._issued:
            # Looked up each time, so that a new kiosk is found among strangers at its address.
            issued = await self._read_issued()
            self._issued |= issued
        if token not in self._issued:
            in_limit = self._strangers.take(address)
            raise FaultError(ServerFault.UNKNOWN_TOKEN if in_limit else ServerFault.TOO_FREQUENT)
        if not self._kiosks.take(token):
            raise FaultError(ServerFault.TOO_FREQUENT)


class CoalescedCall(Generic[_Value]):
    """Runs a blocking job once for all who are waiting, at most ten times a second.

    Each gets the result of a run that began after they asked.
    """

    def __init__(self, executor: Executor, job: Callable[[], _Value]) -> None:
        self._executor, self._job = executor, job
        self._next: asyncio.Task[_Value] | None = None
        self._one_at_a_time = asyncio.Lock()
        self._last = -_SECONDS_BETWEEN_RUNS

    def __call__(self) -> asyncio.Future[_Value]:
        self._next = self._next or asyncio.create_task(self._run())
        return asyncio.shield(self._next)

    async def _run(self) -> _Value:
        async with self._one_at_a_time:
            await asyncio.sleep(self._last + _SECONDS_BETWEEN_RUNS - time.monotonic())
            self._next, self._last = None, time.monotonic()
            return await asyncio.wrap_future(self._executor.submit(self._job))
