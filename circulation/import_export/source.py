"""Opens the file to import, and tells its format from its content."""

import codecs
import re
import stat
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import BinaryIO

from circulation.errors import LendpointError
from circulation.import_export import limits
from circulation.import_export.charsets import marked_encoding

#: A callback that is told how much of the file has been read, from 0 to 1.
Progress = Callable[[float], None]

_CHUNK = 1 << 16
_LEADER = re.compile(rb"\s*[0-9 ]{5}[a-z ][a-z][ -~]{5}[0-9 ]{5}[ -~]{7}[0-9]{12}")
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as XLSX or CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"BZh91": "compressed. Unpack it first",
    b"\xfd7zXZ": "compressed. Unpack it first",
    b"%PDF": "a PDF document. Export the records as MARC, CSV or XLSX",
    b"SQLite format": "a database. Export the records as MARC, CSV or XLSX",
    b"=LDR ": "MARC as text (.mrk). Compile it to binary MARC or MARCXML first",
}


class UnreadableFileError(LendpointError):
    """The file as a whole cannot be imported."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"Cannot import {path}: {cause}.")


class FileFormat(Enum):
    """Lists the kinds of file that can be imported."""

    MARC = auto()
    MARCXML = auto()
    DELIMITED = auto()
    WORKBOOK = auto()


@dataclass(frozen=True)
class SourceFile:
    """Describes a file to import, and reads it in chunks."""

    path: Path
    format: FileFormat
    size: int
    head: bytes

    @classmethod
    def examine(cls, path: Path) -> "SourceFile":
        try:
            facts = path.stat()
            if not stat.S_ISREG(facts.st_mode):
                kind = "a folder" if stat.S_ISDIR(facts.st_mode) else "a pipe or a device"
                raise UnreadableFileError(path, f"it is {kind}, not a file")
            with path.open("rb") as file:
                head = file.read(_CHUNK)
        except OSError as error:
            raise UnreadableFileError(
                path, (error.strerror or "it cannot be read").lower()
            ) from None
        found = _format(path, head)
        marc = found in (FileFormat.MARC, FileFormat.MARCXML)
        largest = limits.LARGEST_MARC_FILE if marc else limits.LARGEST_TABLE_FILE
        if facts.st_size > largest:
            raise UnreadableFileError(path, f"it is larger than {limits.size(largest)}. Split it")
        return cls(path, found, facts.st_size, head)

    def open(self) -> BinaryIO:
        return self.path.open("rb")

    def chunks(self, progress: Progress | None = None) -> Iterator[bytes]:
        with self.open() as file:
            while chunk := file.read(_CHUNK):
                if progress:
                    progress(file.tell() / self.size)
                yield chunk

    def refusal(self, cause: str) -> UnreadableFileError:
        return UnreadableFileError(self.path, cause)


def _format(path: Path, head: bytes) -> FileFormat:
    if head.startswith(b"PK\x03\x04"):
        return FileFormat.WORKBOOK
    bare = head.removeprefix(codecs.BOM_UTF8)
    for start, what in _OTHER_FORMATS.items():
        if bare.startswith(start):
            raise UnreadableFileError(path, f"it is {what}")
    # The second test finds a file whose first record is damaged.
    if _LEADER.match(bare) or any(map(_LEADER.match, bare.split(b"\x1e\x1d")[1:])):
        return FileFormat.MARC
    text = head.decode(marked_encoding(head) or "latin-1", "replace").lstrip()
    if not text:
        raise UnreadableFileError(path, "it is empty")
    if re.match(r"<[?!]?[\w-]", text):
        return FileFormat.MARCXML
    if re.match(r'\[\s*\{|\{\s*"', text):
        raise UnreadableFileError(path, "it is JSON. Export the records as MARC, CSV or XLSX")
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", text)) > 2 + len(text) // 50:
        raise UnreadableFileError(path, "it is neither MARC, a table nor a workbook")
    return FileFormat.DELIMITED
