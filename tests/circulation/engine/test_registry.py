from importlib import import_module

import pytest

from circulation.bootstrap import HANDLER_MODULES, find_handler
from circulation.engine.registry import HANDLERS, handles
from circulation.operations.declaration import Operation, declared
from circulation.operations.lending import Checkout


def test_every_declared_operation_has_a_handler_in_a_listed_module():
    for module in HANDLER_MODULES:
        import_module(module)
    assert set(HANDLERS) == set(declared())
    assert {each.function.__module__ for each in HANDLERS.values()} <= set(HANDLER_MODULES)


def test_a_second_handler_is_refused():
    first = find_handler(Checkout)
    with pytest.raises(TypeError, match="Checkout has a handler already"):
        handles(Checkout)(lambda ctx, request: None)
    assert find_handler(Checkout) is first


def test_an_operation_without_a_handler_is_named():
    class Unhandled(Operation[None]):
        pass

    with pytest.raises(LookupError, match="Unhandled"):
        find_handler(Unhandled)
