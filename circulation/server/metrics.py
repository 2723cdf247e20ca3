"""Counts and times for Prometheus. Every label comes from a fixed list, never from a request."""

import os

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

from circulation.server.running import SHARED_METRICS

_SECONDS = 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10


class Metrics:
    def __init__(self) -> None:
        self._registry = CollectorRegistry()
        self._requests = Counter(
            "lendpoint_requests",
            "Requests answered, by operation and by the code of the answer.",
            ("operation", "status", "code"),
            registry=self._registry,
        )
        self._seconds = Histogram(
            "lendpoint_request_seconds",
            "From a request's headers to its answer.",
            ("operation",),
            buckets=_SECONDS,
            registry=self._registry,
        )
        self._series: dict[tuple[str, int, str], tuple[Counter, Histogram]] = {}

    def count(self, operation: str, status: int, code: str, seconds: float) -> None:
        key = operation, status, code
        if key not in self._series:
            self._series[key] = self._requests.labels(*key), self._seconds.labels(operation)
        requests, times = self._series[key]
        requests.inc()
        times.observe(seconds)

    def text(self) -> bytes:
        """Of all workers together."""
        registry = self._registry
        if SHARED_METRICS in os.environ:
            registry = CollectorRegistry()
            MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
        return generate_latest(registry)
