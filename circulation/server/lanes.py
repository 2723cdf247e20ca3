"""Threads for the work that blocks. Each kind has its own, so none can starve lending."""

import asyncio
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, TypeVar

_Value = TypeVar("_Value")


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
