"""How often a kiosk may ask, and how often an address may show a token that is no kiosk's."""

import time
from collections.abc import Awaitable, Callable

from circulation.server.protocol import Fault, FaultError

BAD_TOKENS_A_SECOND = 5
#: What may come at once, in seconds' worth.
BURST_SECONDS = 4
MOST_KEYS = 10_000


class Allowance:
    """A token bucket for each key."""

    def __init__(self, a_second: float, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._most = a_second, a_second * BURST_SECONDS
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def take(self, key: str) -> bool:
        now = self._clock()
        left, then = self._buckets.pop(key, (self._most, now))
        left = min(self._most, left + (now - then) * self._rate)
        if len(self._buckets) >= MOST_KEYS:
            del self._buckets[next(iter(self._buckets))]  # the longest unheard from
        self._buckets[key] = (left - 1 if left >= 1 else left, now)
        return left >= 1


class Gate:
    """Turns floods away before they reach the store. It lets nobody in: `Sessions` does that."""

    def __init__(self, a_second: int, issued: Callable[[], Awaitable[frozenset[str]]]) -> None:
        self._kiosks, self._strangers = Allowance(a_second), Allowance(BAD_TOKENS_A_SECOND)
        self._read_issued = issued
        self._issued: frozenset[str] = frozenset()

    async def admit(self, token: str, address: str) -> None:
        if token and token not in self._issued:
            # Always, so that a new kiosk is found even among strangers from its own address.
            issued = await self._read_issued()
            self._issued |= issued
        if token not in self._issued:
            patient = self._strangers.take(address)
            raise FaultError(Fault.UNKNOWN_TOKEN if patient else Fault.TOO_FREQUENT)
        if not self._kiosks.take(token):
            raise FaultError(Fault.TOO_FREQUENT)
