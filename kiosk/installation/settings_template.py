"""Writes a settings file to start from, with every setting described and commented out."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pydantic import SecretStr

from kiosk.installation.settings import FILE_NAME, section_model, section_names


def write_template(folder: Path) -> Path:
    """Writes the file, unless there is one already."""
    path = folder / FILE_NAME
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)  # it may come to hold a password
        path.write_text("\n".join(_lines()) + "\n", "utf-8")
    return path


def _lines() -> Iterator[str]:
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
