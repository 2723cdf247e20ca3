"""Reads as much of the settings as is sound, so that one wrong line hides nothing else."""

import os
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from circulation.errors import LendpointError
from circulation.toml_files import read_toml_text
from kiosk.installation.settings import FILE_NAME, LONGEST_FILE, Settings, load_settings, variables


@dataclass(frozen=True)
class Salvaged:
    #: A broken section holds its defaults.
    settings: Settings
    #: As `load_settings` words it. Empty if they are sound.
    problem: str = ""
    broken: frozenset[str] = frozenset()


def salvage(folder: Path) -> Salvaged:
    try:
        return Salvaged(load_settings(folder))
    except LendpointError as error:
        problem = str(error)
    try:
        written = tomllib.loads(file_text(folder))
    except (LendpointError, tomllib.TOMLDecodeError, RecursionError):
        return Salvaged(Settings(), problem, frozenset(Settings.model_fields))
    sound: dict[str, Any] = {}
    for name in Settings.model_fields:
        try:
            sound[name] = model_of(name).model_validate(written.get(name, {}) | variables(name))
        except (ValidationError, TypeError):
            continue
    broken = frozenset(Settings.model_fields) - set(sound)
    return Salvaged(Settings(**sound), problem, broken)


def file_text(folder: Path) -> str:
    path = folder / FILE_NAME
    return read_toml_text(path, LONGEST_FILE) if os.path.lexists(path) else ""


def model_of(section: str) -> type[BaseModel]:
    model: type[BaseModel] = type(Settings.model_fields[section].default)
    return model
