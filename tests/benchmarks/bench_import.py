"""Importing: against pymarc's bare parsing, memory, a kiosk's wait, and members with PINs."""

import os
import subprocess
import sys
from itertools import count
from pathlib import Path
from statistics import median
from time import perf_counter, sleep

import pymarc
import pytest

from circulation.import_export.catalogue import import_catalogue
from circulation.import_export.members import import_members
from circulation.import_export.options import ImportOptions
from circulation.operations.lending import Checkout, Return
from tests.benchmarks.figures import Figure
from tests.circulation.import_export.files import generated_records, marcxml
from tests.library import LENDPOINT, Library, environment, real_data

# Run by a small parent, because a child's peak starts at the size of the process that forked it.
PEAK = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def run(folder, quick):
    scale = 20 if quick else 1
    libraries = (Library(folder / f"library-{number}") for number in count())
    utf8 = _marc_file(folder / "utf8.mrc", 20_000 // scale, utf8=True)
    yield _against_pymarc("generated UTF-8", utf8, libraries)
    marc8 = _marc_file(folder / "marc8.mrc", 10_000 // scale, utf8=False)
    yield _against_pymarc("generated MARC-8", marc8, libraries)
    xml = folder / "records.xml"
    xml.write_bytes(marcxml(*map(pymarc.Record, generated_records(3000 // scale, utf8=True))))
    yield _against_pymarc("generated MARCXML", xml, libraries)
    try:
        yield _against_pymarc("jazz_1k.mrc", real_data("marc/jazz_1k.mrc"), libraries)
    except pytest.skip.Exception as absent:
        yield Figure("MARC import, jazz_1k.mrc", f"not run: {absent}")
    if not quick:  # small files fill no cache, and so say nothing of what memory levels off at
        large = _marc_file(folder / "large.mrc", 200_000, utf8=True)
        yield from _memory(next(libraries), utf8, next(libraries), large)
    yield _kiosk_wait(next(libraries), utf8)
    yield from _members(next(libraries), folder / "members.csv", 100 if quick else 20_000)


def _marc_file(path, records, *, utf8):
    with path.open("wb") as file:
        file.writelines(generated_records(records, utf8=utf8))
    return path


def _parse(path):
    parsed = count()
    with path.open("rb") as file:
        if path.suffix == ".xml":
            pymarc.map_xml(lambda _: next(parsed), file)
        else:
            pymarc.map_records(lambda _: next(parsed), file)
    return next(parsed)


def _against_pymarc(name, path, libraries):
    """The two take turns, three times. Each import is into an empty library, and durable."""
    bare, ours = [], []
    for _ in range(3):
        library = next(libraries)
        start = perf_counter()
        records = _parse(path)
        parsed = perf_counter()
        report = import_catalogue(library.call, path, ImportOptions())
        bare.append(records / (parsed - start))
        ours.append(records / (perf_counter() - parsed))
        library.close()
        assert (report.titles_added, report.skipped.total) == (records, 0)
    ratio = median(ours) / median(bare)
    return Figure(
        f"MARC import, {name}, {records:,} records of {path.stat().st_size // records:,} bytes",
        f"{median(ours):,.0f} a second, {ratio:.2f} of pymarc's {median(bare):,.0f}",
        "0.5 or more",
        ratio >= 0.5,
    )


def _peak_megabytes(library, *arguments):
    command = [sys.executable, "-c", PEAK, LENDPOINT, *map(str, arguments)]
    return int(subprocess.check_output(command, env=environment(library.folder))) / 1024


def _memory(small_library, small, large_library, large):
    """The smaller export reads too little to fill SQLite's page cache, so room is left for that."""
    for work, cache, arguments in (
        ("a dry run", 0, lambda path: ("import", "catalog", path, "--dry-run")),
        ("an import", 0, lambda path: ("import", "catalog", path)),
        ("an export", 16, lambda _: ("export", "copies")),
    ):
        before = _peak_megabytes(small_library, *arguments(small))
        after = _peak_megabytes(large_library, *arguments(large))
        sizes = [f"{Path(path).stat().st_size / 1e6:.0f} MB" for path in (small, large)]
        yield Figure(
            f"Peak memory of {work}, for MARC files of {' and '.join(sizes)}",
            f"{before:.0f} MB and {after:.0f} MB",
            "at most 20% more for ten times the file" + (f", and {cache} MB" if cache else ""),
            after <= 1.2 * before + cache,
        )


def _kiosk_wait(library, path):
    card, item, waits = library.member(), library.copy(), []
    command = [LENDPOINT, "import", "catalog", path]
    with subprocess.Popen(
        command, env=environment(library.folder), stdout=subprocess.DEVNULL
    ) as importing:
        while importing.poll() is None:
            for request in Checkout(card, item), Return(item):
                start = perf_counter()
                library.do(request)
                waits.append(1000 * (perf_counter() - start))
                sleep(0.03)
    assert importing.returncode == 0
    return Figure(
        f"A checkout or return during an import, {len(waits)} of them",
        f"median {median(waits):.0f} ms, longest {max(waits):.0f} ms",
        "200 ms or less",
        max(waits) <= 200,
    )


def _members(library, path, members):
    rows = (f"2{n:013},Reader {n},reader{n}@example.org,{n % 10_000:04}\n" for n in range(members))
    path.write_text("card,name,email,pin\n" + "".join(rows))
    start = perf_counter()
    assert import_members(library.call, path, ImportOptions()).added == members
    took = perf_counter() - start
    yield Figure(
        f"Importing {members:,} members with PINs, on {os.cpu_count()} cores",
        f"{took:.0f} s",
        "10 minutes or less for 20,000",
        took / members <= 600 / 20_000,
    )
    start = perf_counter()
    assert import_members(library.call, path, ImportOptions()).unchanged == members
    yield Figure("Importing them again", f"{perf_counter() - start:.1f} s")
