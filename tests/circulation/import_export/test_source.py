import gzip
import os
import random

import pytest

from circulation.import_export.source import UnreadableFileError
from tests.circulation.import_export.files import book, marc


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is empty"),
        (b"\xef\xbb\xbf \n", "it is empty"),
        (random.Random(1).randbytes(5000), "neither MARC, a table nor a workbook"),
        (b"\0" * 5000, "neither MARC, a table nor a workbook"),
        (gzip.compress(b"barcode,title"), "compressed"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as XLSX or CSV"),
        (b"PK\x03\x04 cut", "damaged workbook"),
        (b'[{"barcode": "1"}]', "JSON"),
        (b"<html><body>Log in</body></html>", "holds no MARC record"),
        (b"barcode,author\n1,Hugo\n", "row 1 has no column called title"),
        (b"1,A book\n", "no column called barcode or title"),
        (b"x" * 200_000, "longer than 100,000 characters"),
        (b"barcode,title" + b",x" * 1000, "more than 1,000 columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_refused_by_name_with_the_cause(importer, content, cause):
    path = importer.file(content)
    with pytest.raises(UnreadableFileError, match=f"{path.name}: .*{cause}"):
        importer.catalogue(path)


def test_what_is_not_a_file_is_refused(importer, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for name, cause in ("absent", "no such file"), (".", "a folder"), ("pipe", "a pipe"):
        with pytest.raises(UnreadableFileError, match=cause):
            importer.catalogue(tmp_path / name)


@pytest.mark.parametrize(
    ("start", "size", "limit"),
    [
        (b"barcode,title\n" + b"1,A\n" * 20_000, 1_000_000_001, "1,000 MB"),
        (marc(book(1)), 8_000_000_001, "8,000 MB"),
    ],
    ids=["table", "MARC"],
)
def test_a_file_past_the_limit_is_refused_unread(importer, start, size, limit):
    path = importer.file(start)
    os.truncate(path, size)
    with pytest.raises(UnreadableFileError, match=f"larger than {limit}"):
        importer.catalogue(path)


def test_records_are_not_taken_for_members(importer):
    with pytest.raises(UnreadableFileError, match="holds MARC records"):
        importer.members(marc(book(1)))
