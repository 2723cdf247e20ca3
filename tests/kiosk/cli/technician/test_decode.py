import json

import cv2
import numpy as np
import pytest

from tests.devices.barcodes.photos import LICENCE, drawn
from tests.library import lendpoint


@pytest.fixture
def pictures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cv2.imwrite("book.png", drawn("A30234000517861B", "Codabar"))
    cv2.imwrite("licence.png", drawn(LICENCE, "PDF417"))
    cv2.imwrite("wall.jpg", np.full((48, 64), 200, np.uint8))
    (tmp_path / "empty.png").touch()
    return tmp_path


def test_each_file_gets_a_line_and_no_library_is_needed(pictures):
    files = "./book.png", "licence.png", "wall.jpg"
    ran = lendpoint(pictures / "a", "decode", *files, "--json", "--data", "b", barcodes__lengths=5)
    lines = [json.loads(line) for line in ran.out.splitlines()]
    assert (ran.code, ran.err) == (0, "")
    assert all(line.pop("ms") >= 0 for line in lines)
    assert lines == [
        {"file": "./book.png", "codes": [{"text": "A30234000517861B", "symbology": "Codabar"}]},
        {"file": "licence.png", "codes": [{"text": LICENCE, "symbology": "PDF417"}]},
        {"file": "wall.jpg", "codes": []},
    ]


def test_a_bad_file_gets_its_own_line_and_the_rest_go_on(pictures):
    ran = lendpoint(pictures, "decode", "empty.png", "gone.png", "book.png", "--json")
    empty, gone, book = map(json.loads, ran.out.splitlines())
    assert ran.code == 1
    assert empty["error"] == "Cannot read empty.png: the file is empty."
    assert "no such file" in gone["error"]
    assert book["codes"]


def test_people_get_a_line_for_each_code(pictures):
    lines = lendpoint(pictures, "decode", "book.png", "licence.png", "wall.jpg").out.splitlines()
    assert lines[0] == 'book.png: Codabar "A30234000517861B"'
    assert lines[1].startswith('licence.png: PDF417 "@\\n\\u001e\\rANSI')
    assert lines[2] == "wall.jpg: no barcode"


def test_a_missing_libzbar_is_one_message(pictures, monkeypatch):
    hide = "import ctypes.util\nctypes.util.find_library = lambda name: None\n"
    (pictures / "sitecustomize.py").write_text(hide)
    monkeypatch.setenv("PYTHONPATH", str(pictures))
    ran = lendpoint(pictures, "decode", "book.png", "book.png", afresh=True)
    assert (ran.code, ran.err.count("libzbar0"), ran.out.count("Codabar")) == (0, 1, 2)
