import json
import logging
import re

from circulation.operations.declaration import Effect, declared
from circulation.server.logs import JsonLines
from circulation.server.protocol import FAULTS, ServerFault, path_of
from circulation.server.settings import ServerSettings
from tests.circulation.server.asking import counted, get, post
from tests.serving import add_kiosk, serving


def test_the_document_describes_every_operation_and_refers_to_nothing_missing(server):
    heard = get(server, "/openapi.json")
    document = heard.json

    def follow(reference):
        found = document
        for name in reference.removeprefix("#/").split("/"):
            found = found[name]
        return found

    def schema(part):
        return part["content"]["application/json"]["schema"]

    assert all(map(follow, re.findall(r'"\$ref":"([^"]+)"', heard.body.decode())))
    assert set(document["paths"]) == set(map(path_of, declared()))
    for each in declared():
        parameters = [
            follow(p["$ref"]) for p in document["paths"][path_of(each)]["post"]["parameters"]
        ]
        needed = [p["name"] for p in parameters if p.get("required")]
        assert needed == ["Idempotency-Key"] * (each.effect is Effect.CHANGES)

    checkout = document["paths"]["/v1/checkout"]["post"]
    assert follow(schema(checkout["requestBody"])["$ref"])["required"] == ["member", "item"]
    lent = follow(schema(checkout["responses"]["200"])["properties"]["result"]["$ref"])
    assert lent["properties"]["due"]["anyOf"][0]["format"] == "date"
    refusal = follow(schema(follow(checkout["responses"]["409"]["$ref"]))["$ref"])
    assert "limit_reached" in follow(refusal["properties"]["code"]["$ref"])["enum"]


def test_metrics_count_answers_under_labels_that_no_caller_chooses(server, token):
    before = counted(server)
    for number in range(3):
        post(server, "identify", {"label": f"nothing {number}"}, token)
        post(server, f"route-{number}", {}, token)
        get(server, f"/page-{number}")
    added = {key: now - before.get(key, 0) for key, now in counted(server).items()}
    assert {key: more for key, more in added.items() if more} == {
        ("Identify", "unknown_card"): 3,
        ("", "unknown_route"): 6,
    }


def test_health_and_calls_say_when_the_store_is_gone_and_when_it_is_back(library):
    token, store = add_kiosk(library), library.folder / "library.db"
    with serving(library, server__metrics_token="for prometheus") as server:
        assert get(server, "/health").json == {"status": "ok"}
        away = store.rename(store.with_name("away"))
        for heard in get(server, "/health"), post(server, "get-terms", {}, token):
            assert heard.outcome == (503, "store_fault")
            assert str(store).encode() not in heard.body
        assert any("deleted or moved" in line["event"] for line in server.log())
        assert get(server, "/metrics", token).outcome == (401, "unknown_token")
        assert counted(server, "for prometheus")["GetTerms", "store_fault"] == 1
        away.rename(store)
        assert get(server, "/health").status == post(server, "get-terms", {}, token).status == 200


def test_a_bug_is_logged_by_its_place_and_not_its_words():
    try:
        raise KeyError("4821".zfill(8))
    except KeyError as error:
        fault = KeyError, error, error.__traceback__
    record = logging.LogRecord("", logging.ERROR, "", 0, "Failed\nDETAIL: 00004821", (), fault)
    line = JsonLines().format(record)
    assert "00004821" not in line
    assert json.loads(line)["error"] == "KeyError"
    assert __file__ in json.loads(line)["where"][0]


def test_the_manual_names_every_setting_route_and_fault(pytestconfig):
    guide, reference = (
        (pytestconfig.rootpath / "docs" / name).read_text() for name in ("settings.md", "api.md")
    )
    assert [name for name in ServerSettings.model_fields if f"`server.{name}`" not in guide] == []
    assert [
        each for each in ServerFault if f"| {FAULTS[each][0]} | `{each}` |" not in reference
    ] == []
