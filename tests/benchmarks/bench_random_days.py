"""The long form of the random games that the tests play in twin libraries."""

import os
import subprocess
import sys

from tests.benchmarks.figures import Figure
from tests.circulation.upkeep import test_random_days


def run(folder, quick):
    games = 4 if quick else 40
    command = sys.executable, "-m", "pytest", "-q", test_random_days.__file__
    env = os.environ | {"LENDPOINT_TEST_GAMES": str(games)}
    played = subprocess.run(command, env=env, stdout=subprocess.PIPE, text=True)
    said = played.stdout if played.returncode else played.stdout.splitlines()[-1]
    work = f"{games} random games under each policy"
    yield Figure(work, said, "no rule broken", played.returncode == 0)
