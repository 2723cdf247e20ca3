from pathlib import Path

import pytest
from pydantic import ValidationError

from devices.scanner import ScannerSettings
from devices.sound import SoundSettings


@pytest.mark.parametrize(
    ("model", "values", "key", "words"),
    [
        (ScannerSettings, {"kind": "laser"}, "kind", "wedge, serial, hid, simulated"),
        (ScannerSettings, {"kind": "serial"}, "port", "/dev/ttyACM0"),
        (ScannerSettings, {"gap_ms": "0"}, "gap_ms", "10"),
        (ScannerSettings, {"speed": "9600"}, "speed", "not permitted"),
        (SoundSettings, {"kind": "loud"}, "kind", "system, simulated, off"),
        (SoundSettings, {"volume": "101"}, "volume", "100"),
    ],
)
def test_a_wrong_setting_names_its_key_and_what_it_accepts(model, values, key, words):
    with pytest.raises(ValidationError) as raised:
        model(**values)
    (problem,) = raised.value.errors()
    assert problem["loc"] == (key,)
    assert words in problem["msg"]


@pytest.mark.parametrize(
    ("section", "model"), [("scanner", ScannerSettings), ("sound", SoundSettings)]
)
def test_every_setting_is_described_and_in_the_manual(section, model):
    manual = (Path(__file__).parents[2] / "docs/settings.md").read_text(encoding="utf-8")
    for name, field in model.model_fields.items():
        assert field.description
        assert f"`{section}.{name}`" in manual
