"""python -m tests.fuzz [--seconds N] [TARGET...]

Fuzzes each parser with atheris, which it installs in a temporary folder if need be.
A finding is printed, and belongs in `test_findings.py`.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from tests.fuzz.target import targets

_SECONDS_AN_INPUT = 10


@contextmanager
def with_atheris():
    """Gives an environment that has it. It has few wheels, so it is not among the test tools."""
    with tempfile.TemporaryDirectory() as folder:
        if find_spec("atheris") is None:
            print("Installing atheris in a temporary folder.", flush=True)  # noqa: T201
            pip = sys.executable, "-m", "pip", "install", "--quiet", "--target", folder
            subprocess.run([*pip, "atheris>=3,<4"], check=True)
        paths = filter(None, (folder, os.environ.get("PYTHONPATH")))
        yield os.environ | {"PYTHONPATH": os.pathsep.join(paths)}


def fuzz(name, seconds, environment):
    with tempfile.TemporaryDirectory() as folder:
        (corpus := Path(folder, "corpus")).mkdir()
        for number, sample in enumerate(targets()[name].samples):
            (corpus / str(number)).write_bytes(sample)
        options = f"-max_total_time={seconds}", f"-timeout={_SECONDS_AN_INPUT}", "-max_len=5000"
        command = sys.executable, "-m", "tests.fuzz.fuzzer", name, corpus, *options
        ran = subprocess.run(
            [*command, f"-artifact_prefix={folder}/found-"],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
        if ran.returncode == 0:
            inputs = int(re.search(r"Done (\d+) runs", ran.stdout)[1])
            return True, f"{name}: {inputs:,} inputs, nothing found"
        found = [path.read_bytes() for path in Path(folder).glob("found-*")]
        why = ran.stdout.rpartition("=== Uncaught")[2][:2000] if found else ran.stdout[-2000:]
        return False, f"{name}: FOUND {found}\n{why}"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz")
    parser.add_argument("names", nargs="*", metavar="TARGET", help=", ".join(targets()))
    parser.add_argument("--seconds", type=int, default=60, help="for each")
    options = parser.parse_args()
    if unknown := set(options.names) - set(targets()):
        parser.error(f"no target is called {', '.join(unknown)}")
    all_sound = True
    with with_atheris() as environment:
        for name in options.names or targets():
            sound, report = fuzz(name, options.seconds, environment)
            print(report, flush=True)  # noqa: T201
            all_sound &= sound
    return int(not all_sound)


if __name__ == "__main__":
    sys.exit(main())
