"""The Qt Linguist files are complete, and match the source and what was compiled from them."""

import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from kiosk.installation.settings import LANGUAGES

ROOT = Path(__file__).parents[4]
FOLDER = ROOT / "kiosk/ui/translations"
PLURALS = {"zh": 1, "ar": 6}


def messages(language):
    for message in ElementTree.parse(FOLDER / f"{language}.ts").iter("message"):
        translation = message.find("translation")
        assert translation.get("type") is None, message.findtext("source")
        yield message.findtext("source"), [form.text for form in list(translation) or [translation]]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_message_is_translated_with_its_blanks_and_plurals(language):
    for source, forms in messages(language):
        assert len(forms) == (PLURALS.get(language, 2) if "%n" in source else 1), source
        assert "%n" not in source or "%n" in forms[-1], source
        for form in forms:
            assert form.format(*range(source.count("{}"))).strip(), source
            assert form.count("{}") == source.count("{}"), source
            assert "(s)" not in form


def test_the_files_are_up_to_date(tmp_path):
    """If not, run packaging/translate.sh, and translate what it adds."""
    for path in FOLDER.glob("*.ts"):
        shutil.copy(path, tmp_path)
    subprocess.run([ROOT / "packaging/translate.sh", tmp_path], check=True)
    made = sorted(tmp_path.iterdir())
    assert len(made) == 2 * len(LANGUAGES)
    assert [
        each.name for each in made if each.read_bytes() != (FOLDER / each.name).read_bytes()
    ] == []
