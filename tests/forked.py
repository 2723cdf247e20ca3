"""Runs the command in a process of its own, forked from one that has done the slow imports.

Hundreds of tests run it, and starting Python afresh for each would double the suite's time.
"""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

_CONTEXT = multiprocessing.get_context("forkserver")
_CONTEXT.set_forkserver_preload(
    ["tests.library", "kiosk.wiring", "kiosk.cli.main", "alembic.command", "babel.dates"]
)


def run_forked(arguments, environment, stdin, timeout):
    """Its exit code, output and errors."""
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("in", "out", "err")]
        streams[0].write_text(stdin)
        process = _CONTEXT.Process(target=_main, args=(arguments, environment, streams))
        process.start()
        process.join(timeout)
        if process.is_alive():
            process.kill()
            raise TimeoutError(arguments)
        return process.exitcode, streams[1].read_text(), streams[2].read_text()


def _main(arguments, environment, streams):
    from kiosk.cli.main import main

    os.environ.clear()
    os.environ.update(environment)
    for number, (path, mode) in enumerate(zip(streams, "rww", strict=True)):
        with path.open(mode) as file:
            os.dup2(file.fileno(), number)
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    sys.argv = ["lendpoint", *arguments]
    main()
