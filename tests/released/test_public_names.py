"""A program written against 0.2.0's public names can still import and call them."""

import json
from pathlib import Path

import pytest

from tests.released.public_names import find, parameters

RELEASED = json.loads((Path(__file__).parent / "0.2.0-names.json").read_text())


def takes_the_same_calls(old, new):
    """Whether every call that suited the old parameters suits the new ones."""

    def positional(spelled):
        return [each.rstrip("=") for each in spelled if each[0] not in ":*"]

    was, now = ({p.strip(":="): p[0] == "*" or p[-1] == "=" for p in each} for each in (old, new))
    return (
        positional(new)[: len(positional(old))] == positional(old)
        and was.keys() <= now.keys()
        and all(optional or was.get(name) is False for name, optional in now.items())
    )


@pytest.mark.parametrize(
    ("new", "compatible"),
    [
        ("a b= :c=", True),
        ("a= b= c= d= :e=", True),
        ("a b :c=", False),
        ("a :b= :c=", False),
        ("a d= b= :c=", False),
        ("a b= :c= :d", False),
        ("a b=", False),
    ],
)
def test_the_comparison_of_parameters(new, compatible):
    assert takes_the_same_calls(["a", "b=", ":c="], new.split()) is compatible


def test_every_released_name_is_there_with_compatible_parameters():
    broken = {}
    for name, old in RELEASED.items():
        try:
            new = parameters(find(name))
        except (ImportError, AttributeError) as error:
            broken[name] = error
            continue
        if old is not None and (new is None or not takes_the_same_calls(old, new)):
            broken[name] = old, new
    assert len(RELEASED) > 400
    assert not broken
