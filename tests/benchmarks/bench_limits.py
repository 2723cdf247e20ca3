"""Each limit in the docs: at it, just past it and far past it, with memory and time capped."""

import json
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.figures import Figure

MOST_SECONDS, MOST_MB = 10, 400


def run(folder, quick):
    command = sys.executable, "-m", "tests.benchmarks.limits", folder, *["--quick"] * quick
    ran = subprocess.run(command, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE, check=True)
    tries = [json.loads(line) for line in ran.stdout.splitlines()]
    wrong = [
        f"\n  {each['limit']}, {each['size']:,}: {each['wrong']}" for each in tries if each["wrong"]
    ]
    work = f"{len({each['limit'] for each in tries})} limits, in {len(tries)} tries"
    yield Figure(work, "".join(wrong) or "all held", "all held", not wrong)
    for key, unit, most in ("seconds", "s of processor", MOST_SECONDS), ("mb", "MB", MOST_MB):
        worst = max((each for each in tries if each["past"]), key=lambda each: each[key])
        measured = f"{worst[key]:.1f} {unit} ({worst['limit']}, {worst['size']:,})"
        yield Figure("The dearest refusal", measured, f"{most} {unit}", worst[key] <= most)
