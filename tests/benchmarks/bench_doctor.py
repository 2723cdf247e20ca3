"""`lendpoint doctor`, from its start to its exit."""

import os
import time
from contextlib import closing

from tests.benchmarks.figures import Figure
from tests.kiosk.diagnostics.examining import dead_port, serial_line
from tests.library import Library


def run(folder, quick):
    def slowest(**settings):
        times = []
        for _ in range(1 if quick else 3):
            began = time.perf_counter()
            ran = library.run("doctor", "--json", **settings)
            times.append(time.perf_counter() - began)
        return max(times), sum(each["status"] == "fail" for each in ran.json)

    os.mkfifo(camera := folder / "camera")
    with (
        closing(Library(folder / "library")) as library,
        dead_port(hangs=True) as port,
        serial_line() as (_, silent),
    ):
        dead = {
            **{"scanner__kind": "serial", "scanner__port": folder / "unplugged"},
            **{"printer__kind": "serial", "printer__port": silent},
            **{"camera__kind": "opencv", "camera__device": camera},
            **{"eye__kind": "opencv", "eye__device": folder / "unplugged"},
            **{"mail__host": "127.0.0.1", "mail__port": port, "mail__sender": "a@b.example"},
        }
        https = {"backend__url": f"https://127.0.0.1:{port}", "backend__token": "t"}
        for work, settings in (
            ("a sound library", {}),
            ("dead devices, and a server and mail that hang", dead | https),
            ("the same under SIP2", dead | {"backend__url": f"sip2://127.0.0.1:{port}"}),
            (
                "the same on PostgreSQL",
                dead | {"database__url": f"postgresql://127.0.0.1:{port}/x"},
            ),
        ):
            seconds, faults = slowest(**settings)
            yield Figure(f"doctor, {work}", f"{seconds:.1f} s, {faults} faults", "5 s", seconds < 5)
