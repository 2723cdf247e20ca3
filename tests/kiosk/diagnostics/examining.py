"""Ways to run the checks, and to break things for them."""

import os
import pickle
import pty
import socket
from contextlib import contextmanager

from kiosk.diagnostics.doctor import examine
from kiosk.installation.settings import Settings

NOBODY = 65534


def found(folder, *checks, clock=None, seconds=30, **sections):
    """Each check's findings, the worst last, so that it is the one kept."""
    options = {"clock": clock} if clock else {}
    settings = Settings(**sections) if sections else None
    findings = examine(folder, settings=settings, only=checks, seconds=seconds, **options)
    assert all(bool(each.fix) == (each.status != "ok") for each in findings), findings
    by_weight = sorted(findings, key=lambda each: ["ok", "warn", "fail"].index(each.status))
    return {each.check: each for each in by_weight}


def says(finding, status, detail, fix=""):
    assert (finding.status, str(detail) in finding.detail) == (status, True), finding
    assert fix in finding.fix, finding


def as_plain_user(work):
    """In a child that is not root, whom permissions would not stop."""
    work()  # for its imports: that user may be unable to read Python itself
    answer, theirs = os.pipe()
    if not (child := os.fork()):
        try:
            if os.geteuid() == 0:
                os.setgroups([])
                os.setgid(NOBODY)
                os.setuid(NOBODY)
            os.write(theirs, pickle.dumps(work()))
        finally:
            os._exit(0)
    os.close(theirs)
    with os.fdopen(answer, "rb") as pipe:
        data = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(data)


@contextmanager
def serial_line():
    """The device's end, and the path of the kiosk's."""
    ours, theirs = pty.openpty()
    try:
        yield ours, os.ttyname(theirs)
    finally:
        os.close(ours)
        os.close(theirs)


@contextmanager
def dead_port(*, hangs):
    """It refuses connections, or takes them and never answers."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if hangs:
            held.listen()
        yield held.getsockname()[1]
