"""A target takes any bytes, and raises if a parser breaks one of its promises on them."""

from importlib import import_module

_TARGETS = {}


def target(*samples):
    """The fuzzer starts from these."""

    def keep(function):
        function.samples = samples
        _TARGETS[function.__name__] = function
        return function

    return keep


def targets():
    for subject in "scanning", "sip2", "texts":
        import_module(f"tests.fuzz.{subject}")
    return _TARGETS


def text_of(data):
    """Bytes that are not UTF-8 become lone surrogates, as in a command's arguments."""
    return data.decode(errors="surrogateescape")
