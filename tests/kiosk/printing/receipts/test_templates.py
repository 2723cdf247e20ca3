import json

import pytest
from PIL import Image
from typer.testing import CliRunner

from kiosk.cli.technician.receipts import app
from kiosk.printing.receipts.composer import fixed_words
from kiosk.printing.receipts.service import PrintService
from kiosk.printing.receipts.templates import KINDS, ReceiptTemplates
from tests.kiosk.printing.receipts.papers import visit

OWN = """
# A note to ourselves.
subject: [Books] {borrowed_count} from {library}
[Center, bold] #1 für Bücher
[returned] Thanks for bringing them back
[paper] Keep this slip
[mail] Do not reply
Renewed | {renewed_count}
{borrowed}
[item] {title} | {note}
"""


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", " \r\n")]
)
def test_a_library_s_template_makes_both_paper_and_e_mail(counter, encoding, newline):
    counter.write("visit.txt", OWN.replace("\n", newline), encoding)
    assert counter.lines(visit("Emma")) == ["#1 für Bücher", "Keep this slip", "Emma Due soon"]
    mail = counter.press.mail(visit("Emma"))
    assert mail.subject == "[Books] 1 from Riverside"
    assert mail.text == "#1 für Bücher\nDo not reply\nEmma: Due soon\n"


def test_a_language_has_its_own_then_the_library_s_then_the_built_in_one(counter, caplog):
    counter.write("visit.de.txt", "Danke")
    counter.write("visit.fr.txt", "Merci {nom}")
    assert counter.lines(visit(language="de_AT")) == ["Danke"]
    assert counter.press.mail(visit(language="de")).subject == "Your receipt"
    assert counter.lines(visit(language="fr"))[-1] == "Thank you"
    assert counter.lines(visit(language="no such"))[1] == "Monday, 1 March 2027"
    [mistake] = counter.press.mistakes
    assert "visit.fr.txt, line 1: {nom}" in mistake
    assert mistake in caplog.text
    counter.write("visit.txt", "Ours")
    assert ReceiptTemplates.load(counter.folder).of("visit", "fr").lines[0].text == "Ours"


def test_an_edit_is_used_without_a_restart(counter, qtbot, monkeypatch):
    monkeypatch.setattr(PrintService, "reread_seconds", 0.01)
    press = counter.open()
    counter.write("visit.txt", "Edited")
    qtbot.waitUntil(lambda: press.mail(visit()).text == "Edited\n")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("visit.txt", "Hello\n{libary}", "line 2: {libary} is not a placeholder"),
        ("visit.txt", "{word.thank}", "Did you mean {word.thanks}?"),
        ("visit.txt", "{name}", "{name} is not a placeholder"),
        ("visit.txt", "{library.__class__}", "is not a placeholder"),
        ("visit.txt", "[blod] Hello", "Did you mean [bold]?"),
        ("visit.txt", "[bold Hello", "lacks its other bracket"),
        ("visit.txt", "{library", "lacks its other brace"),
        ("visit.txt", "{title}", "begins with [item]"),
        ("visit.txt", "{borrowed}", "needs a line such as [item] {title}"),
        ("visit.txt", "Out: {borrowed}\n[item] {title}", "alone on its line"),
        ("visit.txt", "Hello\n[item] {borrowed}", "is a list"),
        ("visit.txt", "Subject: {borrowed}\nHello", "is a list"),
        ("visit.txt", "a | b | c", "one | at most"),
        ("visit.txt", "\x1b@", "control character"),
        ("visit.txt", "Subject: Hello\n\n", "nothing to print"),
        pytest.param("visit.txt", "x" * 20_001, "at most 20,000 bytes", id="long"),
        ("visit.txt", "Bücher", "saved as UTF-8"),
        ("slip.txt", "{card}", "{card} is not a placeholder"),
        ("receipt.txt", "Hello", "Templates are called visit.txt"),
    ],
)
def test_a_mistake_is_named_and_the_template_passed_over(counter, name, text, words):
    counter.write(name, text, "latin-1")
    found = ReceiptTemplates.load(counter.folder)
    [mistake] = found.mistakes
    assert name in mistake
    assert words in mistake
    assert found.sound == ReceiptTemplates.load(counter.folder / "nowhere").sound


def test_a_folder_that_is_not_one_is_reported(tmp_path):
    (tmp_path / "receipts").touch()
    [mistake] = ReceiptTemplates.load(tmp_path).mistakes
    assert "cannot be read" in mistake


def test_every_word_that_a_template_may_name_exists(qapp):
    assert {word for kind in KINDS.values() for word in kind.words} == set(fixed_words())


def test_the_commands_copy_check_preview_and_print(qapp, tmp_path):
    def run(*words, **environment):
        arguments = ["receipts", *map(str, words), "--data", str(tmp_path), "--json"]
        ran = CliRunner().invoke(app, arguments, env=environment, catch_exceptions=False)
        return ran.exit_code, json.loads(ran.stdout)

    assert len(run("templates", "copy")[1]["copied"]) == 3
    assert run("templates", "check")[0] == 0
    (tmp_path / "templates/receipts/slip.txt").write_text("{nonsense}")
    assert run("templates", "copy") == (0, {"copied": []})
    assert run("templates", "check")[0] == 1
    code, value = run("preview", tmp_path / "out", LENDPOINT_PRINTER__PAPER_MM="58")
    assert (code, len(value["saved"]), len(value["mistakes"])) == (1, 5, 1)
    with Image.open(tmp_path / "out/hold.png") as picture:
        assert picture.width == 384 + 64
    run("preview", tmp_path / "out", "--language", "es")
    assert "Gracias" in (tmp_path / "out/e-mail.txt").read_text()
    assert run("test")[1]["fault"] == "off"
    assert run("test", LENDPOINT_PRINTER__KIND="simulated") == (
        0,
        {"printed": True, "fault": None, "paper": "fine", "detail": ""},
    )
