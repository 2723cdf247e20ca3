"""Reads policies and settings from the TOML files that people edit, and explains wrong keys."""

import codecs
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict

from circulation.errors import LendpointError


def read_toml_text(path: Path, longest: int) -> str:
    """Gives a file's text, however an editor marked its encoding or ended its lines."""
    try:
        with path.open("rb") as file:
            data = file.read(longest + 1)
    except OSError as error:
        raise LendpointError(f"Cannot read {path}: {error.strerror}.") from None
    if len(data) > longest:
        raise LendpointError(f"{path} is larger than the limit of {longest:,} bytes.")
    marked_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if marked_16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise LendpointError(f"{path}, line {line}, is not UTF-8. Save it as UTF-8.") from None
    if "\0" in text:
        raise LendpointError(f"{path} is not UTF-8 text. Save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def unknown_key(model: type[BaseModel], dotted: str) -> str | None:
    """If `model` has no such key, gives a message that lists the keys it has in that place."""
    here: object = model
    for part in dotted.split(".") if dotted else ():
        if isinstance(here, type) and issubclass(here, BaseModel):
            if part not in here.model_fields:
                close = get_close_matches(part.lower(), here.model_fields, 1)
                hint = f" (did you mean {close[0]}?)" if close else ""
                return f"unknown key{hint}; the keys here are {', '.join(here.model_fields)}"
            here = here.model_fields[part].annotation
        elif get_origin(here) in (dict, tuple):
            here = get_args(here)[get_origin(here) is dict]
    return None


def _one_line(text: str) -> str:
    if any(character < " " for character in text):
        raise ValueError("should be one line of text")
    return text


OneLine = Annotated[str, AfterValidator(_one_line)]


class SettingsSection(BaseModel):
    """The base of each section of the settings file. It refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)
