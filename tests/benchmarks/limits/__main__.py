"""python -m tests.benchmarks.limits FOLDER [--quick] [WORD]: a line of JSON for each try.

It is a process of its own because it forks, which one with Qt's threads in it cannot.
"""

import json
import os
import sys
from contextlib import closing
from importlib import import_module
from pathlib import Path

from tests.benchmarks.limits import commands, imports, kiosk, network, trial  # noqa: F401
from tests.library import Library
from tests.serving import add_kiosk, serving

#: Once here, and not in every child.
_SLOW_TO_LOAD = (
    *(
        "circulation.import_export.catalogue",
        "circulation.import_export.members",
        "kiosk.installation.backup.restoring",
    ),
    *("circulation.import_export.tables.workbook", "kiosk.rig.script", "devices.barcodes.reader"),
)


def stocked(folder):
    with closing(Library(folder, "public")) as library:
        library.member(card=kiosk.CARD)
        rows = (f"3{number:05},Harbour {number}" for number in range(kiosk.BOOKS))
        catalogue = trial.written(folder.with_suffix(".csv"), "\n".join(["barcode,title", *rows]))
        assert library.run("import", "catalog", catalogue).code == 0
    return folder


def main(folder, *options):
    folder, words = Path(folder).absolute(), [each for each in options if each != "--quick"]
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    for module in _SLOW_TO_LOAD:
        import_module(module)
    model = stocked(folder / "model")
    chosen = [each for each in trial.LIMITS if not words or any(w in each.name for w in words)]
    with closing(Library(folder / "centre")) as centre, serving(centre) as server:
        trial.cap(server.process.pid)
        network.CENTRE.port, network.CENTRE.token = server.port, add_kiosk(centre)
        for stated in chosen[:: 4 if "--quick" in options else 1]:
            for size in [stated.most + 1] if "--quick" in options else stated.sizes:
                print(json.dumps(trial.attempt(stated, size, model)), flush=True)
        assert server.process.poll() is None, "the server did not outlast its trials"


if __name__ == "__main__":
    main(*sys.argv[1:])
