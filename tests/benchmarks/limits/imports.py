"""The limits of what is imported."""

import json
import os
import random
import zipfile
from pathlib import Path

from tests.benchmarks.limits.trial import command, limit, written
from tests.circulation.import_export.files import book, marc, marcxml, workbook

MB = 1_000_000
_TABLE = "barcode,title\n" + "".join(f"4{number},A Title\n" for number in range(6000))


def _import(name, content=None, size=None, what="catalog"):
    return command("import", what, written(name, content, size) if content else name, "--json")


@limit("import: bytes of MARC", 8000 * MB, "larger than 8,000 MB", 10**12, within=False)
def _(size):
    return _import("a.mrc", marc(book(1)), size)


@limit("import: bytes of a table", 1000 * MB, "larger than 1,000 MB", 10**12, within=False)
def _(size):
    return _import("a.csv", _TABLE, size)


def _workbook(part, size, noise=0):
    """A sound one, with a part of this size added. Noise is bytes in 1,000 that do not pack."""
    workbook("a.xlsx", Books=[("barcode", "title"), ("41", "A Title")])
    chance = random.Random(1)
    block = b"".join(chance.randbytes(noise).ljust(1000) for _ in range(1000))
    with (
        zipfile.ZipFile(
            "a.xlsx", "a", zipfile.ZIP_DEFLATED, compresslevel=1 if noise else 6
        ) as zip,
        zip.open(part, "w", force_zip64=True) as file,
    ):
        for start in range(0, min(size, 20 * MB), MB):
            file.write(block[: size - start])
        # Only the stated size is ever read, and it is far quicker to state than to pack.
        info = file._zinfo
        file.close()
        info.compress_size, info.file_size = info.compress_size * size // info.file_size, size
    return _import("a.xlsx")


@limit("import: a workbook unpacked", 1000 * MB, "more than 1,000 MB", 10**15, within=False)
def _(size):
    return _workbook("xl/media/a.png", size, noise=20)


@limit("import: a workbook's shared text", 100 * MB, "more than 100 MB", 900 * MB, within=False)
def _(size):
    return _workbook("xl/sharedStrings2.xml", size, noise=20)


@limit("import: a zip bomb", 5 * MB, "over 200 times its size", 900 * MB)
def _(size):
    return _workbook("xl/media/a.png", size)


@limit("import: XML entities", 0, "declares XML entities", 30)
def _(size):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10 if n else "ha"}">' for n in range(size))
    start = f"<!DOCTYPE collection [{entities}]>".encode() * bool(size)
    title = f"&e{size - 1};".encode() if size else b"Book"
    return _import("a.xml", start + marcxml(book(41)).replace(b"Book", title))


@limit("import: columns", 1000, "1,000 columns", 40_000)
def _(size):
    return _import("a.csv", f"barcode,title{',x' * (size - 2)}\n41,A Title\n")


@limit("import: bytes of a MARCXML record", 5 * MB, "larger than 5 MB", 200 * MB)
def _(size):
    start, middle = b"<record>", marcxml(book(41)).partition(b"<record>")[2].partition(b"\n")[0]
    return _import("a.xml", start.ljust(size - len(middle)) + middle)


@limit("import: bytes of a MARC record", 5 * MB, "larger than 5 MB", 1000 * MB, within=False)
def _(size):
    return _import("a.mrc", marc(book(41))[:-1].ljust(min(size, 6 * MB), b"x"), size)


@limit("import: characters in a row", 100_000, "longer than 100,000 characters", 900 * MB)
def _(size):
    row = "40,A Title,".ljust(min(size - 1, MB), "x") + "\n" * (size < MB)
    start = f"barcode,title,other\n{row}"
    return _import("a.csv", start, len(start) - len(row) + size)


def _cell(column, most, refusal, what="catalog", make=lambda size: "x" * size, far=90_000):
    @limit(f"import: {what}, {column}", most, refusal, far)
    def _(size):
        row = {"barcode": "41", "title": "A"} if what == "catalog" else {"card": "22", "name": "A"}
        row[column] = make(size)
        return _import("a.csv", f"{','.join(row)}\n{','.join(row.values())}\n", what=what)


_cell("barcode", 64, "1 to 64")
_cell("title", 2000, "longer than 2,000")
_cell("publisher", 500, "cut to 500")
_cell("description", 20_000, "cut to 20,000")
_cell("author", 500, "cut to 500 names", make=lambda n: ";".join(map(hex, range(n))), far=12_000)
_cell("name", 500, "longer than 500", "members")
_cell("address", 20_000, "cut to 20,000", "members")


@limit("import: skips that are listed", 10_000, "some are not listed", 100_000)
def _(size):
    run = _import("a.csv", "barcode,title\n40,A Title\n" + "41,\n" * size)

    def count():
        run()
        listed = len(json.loads((said := Path("said")).read_text())["skipped"])
        said.write_text("")
        os.lseek(1, 0, os.SEEK_SET)
        return "some are not listed" if listed == 10_000 < size else listed

    return count
