"""Threads for the work that blocks. Each kind has its own, so none can starve lending."""

import asyncio
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

_Value = TypeVar("_Value")
_BETWEEN_LOOKS = 0.1


class Lane:
    """An executor at a fraction of the standard one's cost, whose threads never hold up an exit."""

    def __init__(self, name: str, threads: int) -> None:
        self._jobs: SimpleQueue[tuple[Callable[[], Any], asyncio.Future[Any]] | None]
        self._jobs = SimpleQueue()
        self._threads = threads
        for _ in range(threads):
            threading.Thread(target=self._work, name=name, daemon=True).start()

    def run(self, job: Callable[[], _Value]) -> asyncio.Future[_Value]:
        future = asyncio.get_running_loop().create_future()
        self._jobs.put((job, future))
        return future

    def close(self) -> None:
        for _ in range(self._threads):
            self._jobs.put(None)

    def _work(self) -> None:
        while waiting := self._jobs.get():
            _do(*waiting)
            del waiting  # it may hold a PIN, or megabytes


class SharedLook(Generic[_Value]):
    """An answer no older than the question, at a cost that does not grow with those who ask."""

    def __init__(self, lane: Lane, job: Callable[[], _Value]) -> None:
        self._lane, self._job = lane, job
        self._next: asyncio.Task[_Value] | None = None
        self._one_at_a_time = asyncio.Lock()
        self._last = -_BETWEEN_LOOKS

    def __call__(self) -> asyncio.Future[_Value]:
        self._next = self._next or asyncio.create_task(self._look())
        return asyncio.shield(self._next)

    async def _look(self) -> _Value:
        async with self._one_at_a_time:
            await asyncio.sleep(self._last + _BETWEEN_LOOKS - time.monotonic())
            self._next, self._last = None, time.monotonic()
            return await self._lane.run(self._job)


def _do(job: Callable[[], Any], future: asyncio.Future[Any]) -> None:
    try:
        value, error = job(), None
    except Exception as raised:
        value, error = None, raised
    with suppress(RuntimeError):  # the server has stopped
        future.get_loop().call_soon_threadsafe(_settle, future, value, error)


def _settle(future: asyncio.Future[Any], value: object, error: Exception | None) -> None:
    if future.cancelled():
        return
    if error:
        future.set_exception(error)
    else:
        future.set_result(value)
