"""Each release is answered in its own terms, and reads a newer one's safely."""

import json
import tomllib
from dataclasses import MISSING, fields
from enum import StrEnum
from pathlib import Path

import pytest

from circulation import versions
from circulation.bootstrap import make_engine
from circulation.engine.caller import Caller
from circulation.operations.copies import SetCopyStatus
from circulation.operations.lending import Checkout, Lent
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.offline import ListReviews, Review
from circulation.operations.replica import WHOLE_POLICY, ReadChanges, ReadRows
from circulation.policies.other_releases import for_protocol, for_this_release
from circulation.policies.policy import parse_policy, policy_text
from circulation.refusals import Block, Code, Item, Refusal
from circulation.store.database import Store
from circulation.terms import BlockReason, CopyStatus, EventKind
from circulation.versions import NewFields, NewPolicyKey, NewValue
from tests.released.vocabulary import vocabulary

RELEASED = json.loads((Path(__file__).parents[1] / "released" / "0.2.0.json").read_text())


def undeclared(released):
    """What to add to `versions.ADDED`, for each word that the release lacks."""
    words, classes = vocabulary(released["operations"])
    declared = set()
    for new in versions.added_since(2):
        if isinstance(new, NewValue):
            declared.add((type(new.value).__name__, new.value))
        elif isinstance(new, NewFields):
            declared |= {(new.record.__name__, name) for name in new.names}
        else:
            declared.add(tuple(f"policy.{new.key}".rsplit(".", 1)))
    missing = []
    for name in released:
        for word in words.get(name, ()):
            if word in released[name] or (name, word) in declared:
                continue
            if name == "ServerFault" or (name not in classes and not name.startswith("policy")):
                missing.append(f"{name} cannot take {word}: 0.2.0 would take it for an outage")
            elif name.startswith("policy"):
                missing.append(f'NewPolicyKey("{f"{name}.{word}".removeprefix("policy.")}")')
            elif issubclass(classes[name], StrEnum):
                missing.append(f"NewValue({name}.{word.upper()}, <what 0.2.0 gets>)")
            else:
                missing.append(f'NewFields({name}, ("{word}",))')
    return missing


def test_whatever_was_added_since_the_last_release_says_what_that_release_gets():
    assert undeclared(RELEASED) == [], "Add these to ADDED in circulation/versions.py"


def test_an_undeclared_value_field_or_key_is_noticed():
    older = {name: list(words) for name, words in RELEASED.items()}
    older["CopyStatus"].remove("lost")
    older["Item"].remove("location")
    older["policy.classes.*"].remove("renewals")
    assert set(undeclared(older)) >= {
        "NewValue(CopyStatus.LOST, <what 0.2.0 gets>)",
        'NewFields(Item, ("location",))',
        'NewPolicyKey("classes.*.renewals")',
    }


def test_each_stand_in_is_known_to_the_last_release_and_each_new_field_has_a_default():
    for new in versions.added_since(2):
        if isinstance(new, NewValue):
            kind = type(new.value)
            assert versions.older_value(kind, new.value, 2) in RELEASED[kind.__name__]
            assert new.stand_in or kind is EventKind
        elif isinstance(new, NewFields):
            defaults = {each.name: each.default for each in fields(new.record)}
            assert MISSING not in [defaults[name] for name in new.names], new


def test_every_enum_in_an_answer_has_a_reading_for_unknown_values():
    enums = {kind for kind in vocabulary()[1].values() if issubclass(kind, StrEnum)}
    assert {kind.__name__ for kind in enums - set(versions.IF_UNKNOWN)} == {"ServerFault"}


@pytest.fixture
def pretend(monkeypatch):
    """Makes some of today's words new, to see what the older protocol is then given."""
    added = [
        NewValue(Code.LIMIT_REACHED, Code.DECLINED),
        NewValue(CopyStatus.IN_REPAIR, CopyStatus.IN_PROCESSING),
        NewValue(BlockReason.OWING, BlockReason.OTHER),
        NewValue(EventKind.RENEWAL, None),
        NewFields(Item, ("location",)),
        NewPolicyKey("classes.*.also_called"),
        NewPolicyKey("overdue.steps.*.paid_whole"),
    ]
    monkeypatch.setitem(versions.ADDED, 3, versions.ADDED[3] + added)


def test_an_older_client_gets_stand_ins_at_any_depth_and_peoples_text_unchanged(pretend, library):
    item = Item("1", "in_repair", ("owing",), CopyStatus.IN_REPAIR, "Attic")
    refusal = Refusal(Code.LIMIT_REACHED, item=item, blocks=(Block(BlockReason.OWING),))
    sent = json.loads(versions.dump_answer(Checkout, refusal, 2))
    assert (sent["code"], sent["blocks"][0]["reason"]) == ("declined", "other")
    older_item = {"barcode": "1", "title": "in_repair", "authors": ["owing"], "call_number": ""}
    assert sent["item"] == older_item | {"status": "in_processing"}
    lent = json.loads(versions.dump_answer(Checkout, Lent(1, item, None), 2))
    assert lent["result"]["item"] == sent["item"]
    assert versions.load_refusal(versions.dump_answer(Checkout, refusal, 3)) == refusal

    about = 1, "Lobby", EventKind.RENEWAL, library.now, "", "", "", None, Code.LIMIT_REACHED
    listed = versions.dump_answer(ListReviews, (Review(*about, "", None, "", ""),), 2)
    [review] = json.loads(listed)["result"]
    assert (review["event"], review["reason"]) == ("rescan", "declined")


def test_an_older_client_gets_its_own_rows_and_policy_and_cannot_drop_newer_keys(pretend, library):
    library.do(SetCopyStatus(library.copy(), CopyStatus.IN_REPAIR))
    engine = make_engine(Store.open(library.url), library.zone)

    def ask(request, protocol=2):
        caller = Caller("Lobby", operator=True, kiosk_id=0, protocol=protocol)
        return engine.run(request, caller, library.now)

    def cell(page, column):
        return page.rows[0][page.columns.index(column)]

    [changed] = ask(ReadChanges(ask(ReadChanges()).cursor, (("copies", 1),))).rows
    assert cell(ask(ReadRows("copies")), "status") == cell(changed, "status") == "in_processing"
    assert cell(ask(ReadRows("copies"), 3), "status") == "in_repair"
    whole = ask(GetPolicy(), 3)
    assert "also_called" in whole
    assert "paid_whole" in whole
    for text in ask(GetPolicy()), cell(ask(ReadRows("library")), WHOLE_POLICY):
        assert "also_called" not in text
        assert "paid_whole" not in text
        assert "history" in text
    assert ask(SetPolicy(ask(GetPolicy()))).code == "invalid"
    assert ask(GetPolicy(), 3) == whole
    engine.store.close()


def test_a_policy_loses_only_the_keys_that_this_release_does_not_know():
    text = policy_text("university")
    assert for_this_release(text) is text is for_protocol(text, versions.PROTOCOL)
    newer = text.replace("loan_limit =", "films = 2\nloan_limit =") + "\n[types.dvd]\ndays = 7\n"
    newer = newer.replace("\noverdue_by = ", "\nletter = true\noverdue_by = ")
    assert "letter" in tomllib.loads(newer)["overdue"]["steps"][0]
    assert parse_policy(for_this_release(newer)) == parse_policy(text)
