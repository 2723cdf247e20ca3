"""Writes `lendpoint.toml`: a template to start from, and changes that leave the rest alone."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit
from pydantic import SecretStr, ValidationError
from tomlkit.exceptions import TOMLKitError

from circulation.errors import LendpointError, WrongCallError
from circulation.files import in_turn, write_whole
from kiosk.installation.settings import (
    FILE_NAME,
    LONGEST_FILE,
    file_text,
    parse_file,
    section_model,
    section_names,
    section_problems,
    unknown_setting,
    variables,
)

Changes = Mapping[str, object]


def write_template(folder: Path) -> Path:
    """Writes every setting, described and commented out, unless there is a file already."""
    path = folder / FILE_NAME
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)  # it may come to hold a password
        path.write_text("\n".join(_template_lines()) + "\n", "utf-8")
    return path


def _template_lines() -> Iterator[str]:
    yield "# Lendpoint's settings. To change one, remove the # before it."
    yield "# LENDPOINT_<SECTION>__<KEY> in the environment overrides this file."
    for name in section_names():
        yield ""
        yield f"[{name}]"
        for key, field in section_model(name).model_fields.items():
            default = field.default
            if isinstance(default, SecretStr):
                default = default.get_secret_value()
            yield f"## {field.description}"
            yield f"# {key} = {'' if default is None else json.dumps(default)}".rstrip()


def try_settings(folder: Path, changes: Changes) -> dict[str, Any]:
    """Returns the sections that these changes touch, as they would be. Nothing is written.

    Keys are like `scanner.baud`, and None stands for the default. Raises WrongCallError, naming
    each wrong key. Other sections may be broken, so that they can be mended one at a time.
    """
    written, sections = parse_file(folder, file_text(folder)), {}
    wrong: dict[str, str] = {}
    for section, changed in _by_section(changes).items():
        old = written.get(section)
        values = (old if isinstance(old, dict) else {}) | variables(section) | changed
        given = {key: value for key, value in values.items() if value is not None}
        try:
            sections[section] = section_model(section, given).model_validate(given)
        except ValidationError as error:
            wrong |= section_problems(section, given, error)
    if wrong:
        raise WrongCallError("\n".join(f"{key}: {why}" for key, why in wrong.items()))
    return sections


def save_settings(folder: Path, changes: Changes) -> list[str]:
    """Checks and saves changes. Returns the keys that the environment still overrides."""
    path = folder / FILE_NAME
    try_settings(folder, changes)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with in_turn(folder):
            write_template(folder)
            write_whole(path, _edited(folder, changes), keep_access=True)
    except OSError as error:
        raise LendpointError(f"Cannot write {path}: {error.strerror}.") from None
    return [key for key in changes if key.partition(".")[2] in variables(key.partition(".")[0])]


def _edited(folder: Path, changes: Changes) -> bytes:
    text = file_text(folder)
    expected = parse_file(folder, text)
    try:
        document = tomlkit.parse(text)
        for section, changed in _by_section(changes).items():
            if not isinstance(expected.get(section), dict):
                document.pop(section, None)
                document[section], expected[section] = tomlkit.table(), {}
            table: Any = document[section]
            for key, value in changed.items():
                for place in table, expected[section]:
                    if value is not None:
                        place[key] = value
                    elif key in place:
                        del place[key]
        data = tomlkit.dumps(document).encode()
        faithful = tomllib.loads(data.decode()) == expected
    except (TOMLKitError, ValueError):
        faithful = False
    if not faithful or len(data) > LONGEST_FILE:
        raise LendpointError(f"{folder / FILE_NAME} cannot take this change. Edit it by hand.")
    return data


def _by_section(changes: Changes) -> dict[str, dict[str, object]]:
    sections: dict[str, dict[str, object]] = {}
    for dotted, value in changes.items():
        section, _, key = dotted.partition(".")
        # Validation names an unknown key, unless it is being removed to mend a misspelling.
        why = unknown_setting(section)
        if why or not (section and key):
            raise WrongCallError(f"{dotted}: {why or 'should be like scanner.baud'}")
        sections.setdefault(section, {})[key] = value
    return sections
