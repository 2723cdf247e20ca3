"""A stated limit, and trying it in a process whose memory and time are capped."""

import json
import os
import re
import resource
import shutil
import signal
import sys
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from kiosk.cli.main import main

#: Above what the process has when it starts.
MEMORY_CAP = 1_500_000_000
CPU_CAP, CLOCK_CAP = 30, 300
_NEVER = re.compile("Traceback|fault of its own|MemoryError")
_LONGEST_ANSWER = 20_000
LIMITS = []


@dataclass(frozen=True)
class Limit:
    name: str
    #: As the docs give it. It is not read from the code, which is what is on trial.
    most: int
    #: Found in what is said past the limit, and not at it.
    refusal: str
    far: int | None
    #: Whether what is just within it is cheap enough to try.
    within: bool
    #: Makes an input of a given size, and gives a function that tries it and says the outcome.
    prepare: Callable

    @property
    def sizes(self):
        return [*[self.most] * self.within, self.most + 1, *[self.far] * bool(self.far)]


def limit(name, most, refusal, far=None, *, within=True):
    def keep(prepare):
        LIMITS.append(Limit(name, most, refusal, far, within, prepare))
        return prepare

    return keep


def command(*arguments, stdin=os.devnull, **settings):
    """On the library in the current folder. What it prints counts as said."""

    def run():
        os.environ.update({f"LENDPOINT_{key.upper()}": str(to) for key, to in settings.items()})
        os.dup2(os.open(stdin, os.O_RDONLY), 0)
        sys.argv = ["lendpoint", *map(str, arguments)]
        try:
            main()
        except SystemExit as end:
            return f"exit {end.code or 0}"
        return "exit 0"

    return run


def written(name, content, size=None):
    """With a size, the rest is a hole, which takes no room on the disk."""
    (path := Path(name)).parent.mkdir(exist_ok=True, parents=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    if size:
        os.truncate(path, size)
    return path


def cap(pid):
    size = int(Path(f"/proc/{pid}/statm").read_text().split()[0]) * resource.getpagesize()
    resource.prlimit(pid, resource.RLIMIT_AS, (size + MEMORY_CAP,) * 2)


def attempt(stated, size, library_folder):
    """In a copy of the library."""
    folder = shutil.copytree(library_folder, library_folder.with_name("trial"))
    sys.stdout.flush()
    if (child := os.fork()) == 0:
        _in_the_child(stated, size, folder)
    ending = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    said, past = (folder / "said").read_text(errors="replace"), size > stated.most
    cost, wrong = {"seconds": 0, "mb": 0}, ""
    if ending == 0:
        cost = json.loads((folder / "cost").read_text())
    if ending < 0:
        wrong = f"stopped by {signal.Signals(-ending).name}"
    elif ending or _NEVER.search(said):
        wrong = f"failed: {said[-600:]}"
    elif bool(re.search(stated.refusal, " ".join(said.split()))) != past:
        wrong = f"{'not refused' if past else 'refused'}: {said[-300:]!r}"
    elif not past and "exit 2" in said:
        wrong = f"a wrong call: {said[-300:]!r}"
    elif past and len(said) > _LONGEST_ANSWER:
        wrong = f"the answer runs to {len(said):,} characters"
    shutil.rmtree(folder)
    return {"limit": stated.name, "size": size, "past": past, "wrong": wrong, **cost}


def _in_the_child(stated, size, folder):
    code = 1
    try:
        os.chdir(folder)
        said = os.open("said", os.O_WRONLY | os.O_CREAT)
        os.dup2(said, 1), os.dup2(said, 2)
        os.environ |= {"LENDPOINT_DATA": str(folder), "LENDPOINT_LIBRARY__TIMEZONE": "UTC"}
        signal.alarm(CLOCK_CAP)
        act = stated.prepare(size)
        Path("/proc/self/clear_refs").write_text("5")  # forgets the peak so far
        began, resident = time.process_time(), _kilobytes("VmRSS")
        cap(os.getpid())
        resource.setrlimit(resource.RLIMIT_CPU, (int(began) + CPU_CAP, int(began) + CPU_CAP + 1))
        print(act())
        mb = (_kilobytes("VmHWM") - resident) / 1000
        written("cost", json.dumps({"seconds": time.process_time() - began, "mb": mb}))
        code = 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        os._exit(code)


def _kilobytes(name):
    return int(re.search(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[1])
