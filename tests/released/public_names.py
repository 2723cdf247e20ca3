"""Describes the public Python names of whichever release is imported, and their parameters.

`python public_names.py > VERSION-names.json`, with that release on PYTHONPATH, records them.
"""

import ast
import inspect
import json
import pkgutil
import sys
from enum import Enum
from importlib import import_module

from circulation import operations

#: The table in docs/developing.md. None stands for every name that the module defines.
PUBLIC = {
    **{f"circulation.operations.{m.name}": None for m in pkgutil.iter_modules(operations.__path__)},
    **dict.fromkeys(("circulation.refusals", "circulation.terms", "circulation.errors")),
    "backend_client.backend": "Backend granted RefusedError",
    "backend_client.local": "LocalBackend",
    "backend_client.http": "HttpBackend OutageError RevokedError SessionEndedError",
    "devices.scanner": "Scanner ScannerSettings Scan",
    "devices.sound": "Sound SoundSettings Cue",
    "devices.camera": "Camera CameraSettings",
    "devices.speech": "Speech SpeechSettings",
    "devices.health": "Health",
    "devices.printer": "Printer PrinterSettings Status Fault Outcome Paper",
    "devices.printer.linked": "LinkedPrinter",
    "devices.printer.link": "Link",
}
# These two hold the machinery of operations, and no operation or record.
del PUBLIC["circulation.operations.wire"], PUBLIC["circulation.operations.fields"]


def find(name):
    """Imports a name such as `backend_client.local:LocalBackend.call`."""
    return pkgutil.resolve_name(name)


def parameters(value):
    """Spells each parameter as `name`, with `:` before a keyword-only one and `=` after an
    optional one. Gives None for what takes none, such as a constant or a property.
    """
    if not (inspect.isroutine(value) or inspect.isclass(value)) or isinstance(value, type(Enum)):
        return None
    try:
        found = inspect.signature(value).parameters.values()
    except ValueError:  # an exception that has only the built-in constructor
        return None
    marks = {"KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [marks.get(p.kind.name, "") + p.name + "=" * (p.default is not p.empty) for p in found]


def public_names():
    for module, listed in PUBLIC.items():
        for name in listed.split() if listed else _defined_in(import_module(module)):
            yield f"{module}:{name}"
            if inspect.isclass(value := find(f"{module}:{name}")):
                yield from (f"{module}:{name}.{member}" for member in _members(value))


def _defined_in(module):
    for node in ast.parse(inspect.getsource(module)).body:
        for target in getattr(node, "targets", [node]):
            name = getattr(target, "name", None) or getattr(target, "id", "_")
            if not name.startswith("_"):
                yield name


def _members(kind):
    """Gives the methods, properties and enum members that the project's own classes define."""
    if issubclass(kind, Enum):
        return list(kind.__members__)
    packages = "circulation", "backend_client", "devices"
    own = [vars(base) for base in kind.__mro__ if base.__module__.startswith(packages)]
    return sorted(
        {
            name
            for members in own
            for name, value in members.items()
            if not name.startswith("_") and isinstance(value, property | classmethod | type(find))
        }
    )


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(parameters(find(name)))}" for name in public_names())
    sys.stdout.write("{\n" + ",\n".join(lines) + "\n}\n")
