"""python -m tests.fuzz.fuzzer TARGET [libFuzzer's options]: one target, in a process of its own."""

import sys

import atheris

from tests.fuzz.target import targets

_PARSERS = [
    *(
        "devices.scanner",
        "devices.printer.status",
        "circulation.text.labels",
        "circulation.members.signin.documents",
    ),
    *("circulation.text.templates", "backend_client.sip2", "circulation.sip2", "kiosk.rig.script"),
    *("kiosk.printing.receipts.templates", "kiosk.printing.receipts.rows"),
]


def main(name, *options):
    target = targets()[name]
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith(tuple(_PARSERS)):
            _instrument(module, module_name)
    atheris.Setup([sys.argv[0], *options], target)
    atheris.Fuzz()


def _instrument(holder, module_name):
    """Only the parsers' own functions, so that the fuzzer is led by their branches alone."""
    for member in vars(holder).values():
        member = getattr(member, "__func__", None) or getattr(member, "fget", member)
        if getattr(member, "__module__", None) == module_name:
            if isinstance(member, type):
                _instrument(member, module_name)
            elif hasattr(member, "__code__"):
                atheris.instrument_func(member)


if __name__ == "__main__":
    main(*sys.argv[1:])
