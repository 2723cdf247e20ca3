"""The errors that a person can act on. Their text is shown as it is, with no traceback."""

from pydantic import ValidationError


class LendpointError(Exception):
    """Something is wrong, and the message names the cause."""


class WrongCallError(LendpointError):
    """An argument or a setting is wrong. A command exits with 2."""


class StoreError(LendpointError):
    """The store cannot be opened, read or written."""


class DamagedStoreError(StoreError):
    """What the store holds is not what Lendpoint wrote."""


class PolicyError(LendpointError):
    """A policy file is missing or wrong."""


def problems(error: ValidationError) -> list[tuple[str, str]]:
    """Lists each wrong key, dotted, and what it accepts.

    A value is left out, as it may be secret.
    """
    return [
        (
            ".".join(f"{part + 1}" if isinstance(part, int) else part for part in found["loc"]),
            found["msg"].removeprefix("Value error, ").replace("Input should", "should"),
        )
        for found in error.errors(include_input=False)
    ]
