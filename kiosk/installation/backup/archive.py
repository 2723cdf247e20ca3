"""Writes and reads a backup's file: a zip whose manifest gives the SHA-256 of each part."""

import hashlib
import os
import re
import shutil
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel, ValidationError

from circulation.errors import LendpointError
from circulation.files import replacing

FORMAT = 1
STORE, JOURNAL, SETTINGS, KEY = "library.db", "journal.db", "lendpoint.toml", "library.key"
SIP2, TEMPLATES = "sip2.db", "templates"
AUTHORITY, MAIL_AUTHORITY, LOGO = "authority.pem", "mail-authority.pem", "logo"
KIOSK_KEY = "kiosk.key"
_PARTS = {STORE, JOURNAL, SIP2, SETTINGS, KEY, KIOSK_KEY, AUTHORITY, MAIL_AUTHORITY, LOGO}
MAX_PARTS = 1000
_MANIFEST = "lendpoint-backup.json"
_MAX_MANIFEST_SIZE = 1_000_000
_CHUNK_SIZE = 1 << 20
_TEMPLATE = re.compile(rf"{TEMPLATES}(/[^./\x00][^/\x00]*)+")
_UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, OSError)


class BackupError(LendpointError):
    """A backup cannot be made, read or restored."""


class ManifestEntry(BaseModel):
    """The size and the checksum of one file in a backup."""

    size: int
    sha256: str


class _AnyManifest(BaseModel):
    """The one field that the manifests of all backup formats share."""

    format: int


class BackupManifest(_AnyManifest):
    """Says what a backup is of, when it was made and which files it holds."""

    format: int = FORMAT
    kind: Literal["library", "kiosk"]
    made: AwareDatetime
    version: str
    parts: dict[str, ManifestEntry] = {}


def write(path: Path, manifest: BackupManifest, files: Mapping[str, Path]) -> None:
    """Writes a backup, which gets its name only once it has been read back and verified."""
    if len(files) > MAX_PARTS:
        raise BackupError(f"A backup holds at most {MAX_PARTS:,} files. Clear out {TEMPLATES}/.")
    try:
        with replacing(path) as draft:
            _pack(draft, manifest, files)
            read(draft)
    except OSError as error:
        is_ours = error.filename is None or str(error.filename).endswith(".partial")
        where = path.parent if is_ours else error.filename
        raise BackupError(f"No backup was made. {where}: {error.strerror}.") from None


def _pack(draft: Path, manifest: BackupManifest, files: Mapping[str, Path]) -> None:
    with draft.open("wb") as file:
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            parts = {}
            for name, source in files.items():
                with source.open("rb") as old, archive.open(name, "w", force_zip64=True) as new:
                    parts[name] = _copy(old, new)
            whole = manifest.model_copy(update={"parts": parts})
            archive.writestr(_MANIFEST, whole.model_dump_json(indent=2))
        file.flush()
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def read(path: Path, into: Path | None = None) -> BackupManifest:
    """Verifies every byte of a backup, and unpacks it if a folder is given."""
    with path.open("rb") as file:
        if file.read(4) != b"PK\x03\x04":
            raise _not_a_backup(path)
        with _reporting_damage(path):
            archive = ZipFile(file)
        manifest = _read_manifest(path, archive)
        needed = sum(part.size for part in manifest.parts.values())
        if into and needed > shutil.disk_usage(into).free:
            raise BackupError(
                f"The disk is too full: {path} needs {needed // 10**6 + 1:,} MB free in "
                f"{into.parent}."
            )
        for name, part in manifest.parts.items():
            with _new_file(into / name) if into else nullcontext() as new:
                with _reporting_damage(path):
                    old = archive.open(name)
                with old:
                    if _copy(old, new, path, part.size) != part:
                        raise BackupError(f"{path} is damaged: its {name} is not as it was saved.")
    return manifest


def _read_manifest(path: Path, archive: ZipFile) -> BackupManifest:
    if _MANIFEST not in archive.namelist():
        raise _not_a_backup(path)
    with _reporting_damage(path), archive.open(_MANIFEST) as file:
        text = file.read(_MAX_MANIFEST_SIZE)
    try:
        if (found := _AnyManifest.model_validate_json(text).format) > FORMAT:
            raise BackupError(
                f"{path} was written by a newer Lendpoint (backup format {found}). "
                "Upgrade this one."
            )
        manifest = BackupManifest.model_validate_json(text)
    except ValidationError:
        raise BackupError(f"{path} is damaged: its list of contents cannot be read.") from None
    records = STORE if manifest.kind == "library" else JOURNAL
    others = set(manifest.parts) - _PARTS
    usual = len(manifest.parts) <= MAX_PARTS and all(map(_TEMPLATE.fullmatch, others))
    if records not in manifest.parts or not usual:
        raise _not_a_backup(path)
    return manifest


def _copy(
    old: IO[bytes],
    new: IO[bytes] | None,
    archive: Path | None = None,
    max_size: float = float("inf"),
) -> ManifestEntry:
    """Reads a stream, copies it if `new` is given, and returns its size and checksum."""
    digest, size = hashlib.sha256(), 0
    while size <= max_size:
        with _reporting_damage(archive) if archive else nullcontext():
            chunk = old.read(_CHUNK_SIZE)
        if not chunk:
            break
        digest.update(chunk)
        size += len(chunk)
        if new:
            new.write(chunk)
    return ManifestEntry(size=size, sha256=digest.hexdigest())


def _new_file(path: Path) -> IO[bytes]:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(mode=0o600)
    return path.open("wb")


@contextmanager
def _reporting_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except _UNREADABLE:
        raise BackupError(f"{path} is damaged, or was cut short.") from None


def _not_a_backup(path: Path) -> BackupError:
    return BackupError(f"{path} is not a Lendpoint backup.")
