"""Writes a support bundle of versions, settings, findings and logs, and never the store."""

import io
import json
import os
import platform
import re
import sqlite3
import ssl
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from importlib import metadata
from pathlib import Path
from typing import Literal, get_origin
from urllib.parse import unquote

from pydantic import BaseModel, SecretStr

from circulation.errors import LendpointError
from circulation.files import write_new
from devices.findings import Finding, Severity
from devices.permissions import user
from kiosk.diagnostics.doctor import examine
from kiosk.diagnostics.scrubbing import HIDDEN, Scrubber
from kiosk.installation.logs import LONGEST_LOG, log_files
from kiosk.installation.settings import SalvagedSettings, file_text, salvage, section_model

#: The only settings whose text is shown, so that one added later is hidden until it is listed.
_SHOWN = re.compile(r"kind|port|device|url|host|timezone|locale|code_page|prefix|suffix|.*_file")
_SECRET_NAME = r"\w*(?:passw|token|secret|hash|user)\w*"
_WRITTEN_SECRET = re.compile(rf"""{_SECRET_NAME}\s*=\s*["']*([^\n"']+)""", re.IGNORECASE)
_IN_A_URL = re.compile(r"://([^:/\s]*):(\S*)@|password=([^\s&\"']+)")
_VARIABLES = "QT_QPA_PLATFORM", "XDG_SESSION_TYPE", "LANG"
_NOBODY_IN_PARTICULAR = "root", "lendpoint", "kiosk"


def write_bundle(folder: Path, file: Path) -> list[str]:
    """Writes a new zip file, and returns the names of what it holds."""
    if os.path.lexists(file):
        raise LendpointError(f"{file} is already there. Give another name.")
    read = salvage(folder)
    shown = dict(_settings(read))
    places = [str(value) for value in (*shown.values(), folder) if re.search("[./:]", str(value))]
    harmless = list(map(Scrubber((), ()).lightly, places))
    scrubber = Scrubber(set(_secrets(folder, read)), harmless)
    findings = [asdict(_scrubbed(each, scrubber)) for each in examine(folder)]
    lines = (f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in shown.items())
    texts = {
        "versions.txt": "".join(f"{line}\n" for line in _versions()),
        "settings.txt": scrubber.lightly("".join(lines)),
        "findings.json": json.dumps(findings, indent=2, ensure_ascii=False),
    }
    for log in log_files(folder):
        try:
            with log.open("rb") as kept:
                kept.seek(max(0, log.stat().st_size - LONGEST_LOG))
                text = scrubber.strictly(kept.read(LONGEST_LOG).decode(errors="replace"))
        except OSError as error:
            text = f"It cannot be read: {error.strerror}.\n"
        texts[f"logs/{log.name}"] = text
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, text in texts.items():
            bundle.writestr(name, text.encode(errors="replace"))
    try:
        write_new(file, packed.getvalue())
    except OSError as error:
        raise LendpointError(f"Cannot write {file}: {error.strerror}.") from None
    return list(texts)


def _versions() -> Iterator[str]:
    yield f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    yield ssl.OPENSSL_VERSION
    yield f"{platform.system()} {platform.release()} {platform.machine()}, {os.cpu_count()} cores"
    with suppress(OSError):
        yield platform.freedesktop_os_release()["PRETTY_NAME"]
    yield from (f"{name}={os.environ[name]}" for name in _VARIABLES if name in os.environ)
    with suppress(metadata.PackageNotFoundError):
        needs = [re.split(r"[^\w.-]", each)[0] for each in metadata.requires("lendpoint") or ()]
        for name in dict.fromkeys(["lendpoint", *needs]):
            with suppress(metadata.PackageNotFoundError):
                yield f"{name} {metadata.version(name)}"


def _settings(read: SalvagedSettings) -> Iterator[tuple[str, object]]:
    for name, section in read.settings:
        if name in read.broken:
            yield name, None
            continue
        assert isinstance(section, BaseModel)
        for key, field in type(section).model_fields.items():
            value = getattr(section, key)
            if isinstance(value, SecretStr):
                value = HIDDEN if value else ""
            elif key == "url" and value:
                found = re.fullmatch(r"([\w+]+://)(?:.*@)?([\w.:\[\]-]*)(?:[/?].*)?", value)
                value = found[1] + found[2] if found else HIDDEN
            elif key not in section_model(name).model_fields:  # of another package's driver
                value = value if value == field.default and isinstance(value, int | str) else HIDDEN
            elif value and not isinstance(value, int | float):
                harmless = _SHOWN.fullmatch(key) or get_origin(field.annotation) is Literal
                value = str(value) if harmless or value == field.default else HIDDEN
            yield f"{name}.{key}", value


def _secrets(folder: Path, read: SalvagedSettings) -> Iterator[str]:
    """Yields the secrets, even from a file that cannot be parsed or a line commented out."""
    for _, section in read.settings:
        yield from (v.get_secret_value() for _, v in section if isinstance(v, SecretStr))
    text = "\n".join(f"{k}={v}" for k, v in os.environ.items() if k.upper().startswith("LENDPOINT"))
    with suppress(LendpointError):
        text += f"\n{file_text(folder)}"
    found = [*_WRITTEN_SECRET.findall(text), *(p for ps in _IN_A_URL.findall(text) for p in ps)]
    for each in *found, *map(unquote, found), user():
        # The description of database.url shows where these two go.
        if each not in (*_NOBODY_IN_PARTICULAR, "user", "password"):
            yield each


def _scrubbed(finding: Finding, scrubber: Scrubber) -> Finding:
    """Scrubs a finding. One about wrong settings or templates quotes what somebody typed."""
    quotes = finding.check in ("settings", "templates") and finding.status is not Severity.OK
    detail = (scrubber.strictly if quotes else scrubber.lightly)(finding.detail).rstrip("\n")
    return replace(finding, detail=detail, fix=scrubber.lightly(finding.fix))
