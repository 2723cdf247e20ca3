"""Runs the nightly job, a batch at a time."""

from collections.abc import Iterator

from backend_client.backend import Backend, granted
from circulation.operations.library import NightlyBatch, NightlyDone


def nightly_batches(backend: Backend) -> Iterator[NightlyDone]:
    """Each batch commits alone, so the job may be stopped anywhere and run again."""
    resume: int | None = 0
    while resume is not None:
        done = granted(backend.call(NightlyBatch(resume)))
        resume = done.resume
        yield done
