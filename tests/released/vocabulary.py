"""Lists the enum values, answer fields and policy keys of whichever release is imported.

`python vocabulary.py > VERSION.json`, with that release on PYTHONPATH, records them.
"""

import json
import sys
from dataclasses import is_dataclass
from enum import StrEnum
from typing import Annotated, Literal, get_args, get_origin, get_type_hints

from pydantic import BaseModel

from circulation.operations.declaration import declared
from circulation.operations.offline import Event
from circulation.operations.wire import result_type
from circulation.policies.policy import Policy
from circulation.refusals import Refusal
from circulation.server.protocol import ServerFault
from circulation.store.replicated import REPLICATED


def vocabulary(operations=None):
    """Gives the words of each enum, record and policy section, and the classes by name."""
    words, classes = {}, {}

    def visit(kind, where):
        if get_origin(kind) is Literal:
            words[where] = list(get_args(kind))
        elif get_origin(kind):
            for part in get_args(kind)[: 1 if get_origin(kind) is Annotated else None]:
                inner = (
                    ".*" if where.startswith("policy") and get_origin(kind) in (dict, tuple) else ""
                )
                visit(part, where + inner)
        elif isinstance(kind, type) and issubclass(kind, BaseModel):
            words[where] = list(kind.model_fields)
            for name, field in kind.model_fields.items():
                visit(field.annotation, f"{where}.{name}")
        elif isinstance(kind, type) and classes.get(kind.__name__) is not kind:
            if issubclass(kind, StrEnum):
                classes[kind.__name__], words[kind.__name__] = kind, list(map(str, kind))
            elif is_dataclass(kind):
                hints = get_type_hints(kind)
                fields = [name for name in hints if name in kind.__dataclass_fields__]
                classes[kind.__name__], words[kind.__name__] = kind, fields
                for name in fields:
                    visit(hints[name], f"{kind.__name__}.{name}")

    chosen = [each for each in declared() if operations is None or each.__name__ in operations]
    for kind in Refusal, ServerFault, get_type_hints(Event)["kind"], *map(result_type, chosen):
        visit(kind, "")
    for query in REPLICATED.values():
        for column in query.selected_columns:
            visit(getattr(column.type, "enum_class", None), "")
    visit(Policy, "policy")
    return words | {"operations": [each.__name__ for each in chosen]}, classes


if __name__ == "__main__":
    lines = (f"{json.dumps(k)}: {json.dumps(v)}" for k, v in sorted(vocabulary()[0].items()))
    sys.stdout.write("{\n" + ",\n".join(lines) + "\n}\n")
