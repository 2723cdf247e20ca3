"""python -m tests.benchmarks [--quick] [NAME...]

Each `bench_NAME` module has `run(folder, quick)`, which yields figures.
"""

import argparse
import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent


def main():
    modules = (module.name for module in pkgutil.iter_modules([str(HERE)]))
    known = [name.removeprefix("bench_") for name in modules if name.startswith("bench_")]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(known))
    parser.add_argument("--quick", action="store_true", help="on a small library, and briefly")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"no benchmark is called {', '.join(unknown)}")
    missed = False
    for name in options.names or known:
        # Not in /tmp, which may be held in memory and would flatter every commit.
        with tempfile.TemporaryDirectory(prefix=".bench-", dir=HERE.parents[1]) as folder:
            module = import_module(f"tests.benchmarks.bench_{name}")
            for figure in module.run(Path(folder), options.quick):
                verdict = {True: "met", False: "MISSED", None: ""}[figure.met]
                target = f"  (target {figure.target}: {verdict})" if figure.target else ""
                print(f"{figure.work}: {figure.measured}{target}", flush=True)
                missed |= figure.met is False
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
