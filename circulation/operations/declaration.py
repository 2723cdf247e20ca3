"""The base classes that declare an operation: its request, its result and who may call it."""

import pkgutil
from dataclasses import dataclass, field
from enum import Enum, auto
from importlib import import_module
from typing import Annotated, Any, ClassVar, Generic, TypeVar, dataclass_transform

from pydantic import ConfigDict, Field

Result = TypeVar("Result")


class Access(Enum):
    """Who may call an operation."""

    ANYONE = auto()
    #: A terminal that has shown its token, whoever stands at it.
    KIOSK = auto()
    #: A signed-in member for themselves, and staff for anyone.
    OWN = auto()
    LIBRARIAN = auto()
    ADMIN = auto()


class Effect(Enum):
    """Whether an operation writes, and when it leaves an audit entry."""

    #: Writes, and always leaves an audit entry.
    CHANGES = auto()
    #: Writes, and leaves an audit entry when it found something to do.
    UPKEEP = auto()
    #: Reads, and leaves an audit entry only when staff ask, to keep borrowers' reading private.
    READS = auto()
    #: Reads what holds nothing personal, and leaves no entry.
    BROWSES = auto()


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
class _Frozen:
    """Makes each subclass a frozen dataclass."""

    # The engine checks each request against its annotations, however it was made.
    __pydantic_config__ = ConfigDict(revalidate_instances="always")

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        dataclass(frozen=True)(cls)


class Record(_Frozen):
    """A frozen dataclass that goes into an operation or comes out of one."""


class Stored(Record):
    """A record that can be saved.

    Saving one with no id adds it. With an id, `version` must be the one that was read.
    """

    id: Annotated[int, Field(ge=0, lt=2**31)] = field(default=0, kw_only=True)
    version: Annotated[int, Field(ge=0, lt=2**31)] = field(default=0, kw_only=True)


class Operation(_Frozen, Generic[Result]):
    """A request to the library. Its answer is a `Result` or a `Refusal`."""

    access: ClassVar[Access]
    effect: ClassVar[Effect]
    #: Whether it is refused while the machine's clock is doubted.
    needs_clock: ClassVar[bool]

    def __init_subclass__(
        cls,
        access: Access = Access.ADMIN,
        effect: Effect = Effect.CHANGES,
        needs_clock: bool = False,
    ) -> None:
        super().__init_subclass__()
        cls.access, cls.effect, cls.needs_clock = access, effect, needs_clock


class Listing(Operation[tuple[Result, ...]]):
    """A request for one page of a list: at most `limit` rows, after skipping `start`."""

    start: Annotated[int, Field(ge=0, lt=2**31)] = field(default=0, kw_only=True)
    limit: Annotated[int, Field(ge=1, le=1000)] = field(default=100, kw_only=True)


def declared() -> list[type[Operation[Any]]]:
    """Gives every operation in this package."""
    package = import_module(__name__.rpartition(".")[0])
    names = (f"{package.__name__}.{each.name}" for each in pkgutil.iter_modules(package.__path__))
    return [
        value
        for name in names
        if name != __name__
        for value in vars(import_module(name)).values()
        if isinstance(value, type) and issubclass(value, Operation) and value.__module__ == name
    ]
