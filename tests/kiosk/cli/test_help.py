import re
import shlex
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
import typer

from kiosk.cli.examples import EXAMPLES, add_examples
from kiosk.cli.main import app
from kiosk.cli.narrowing import narrowed
from tests.library import LENDPOINT, environment, lendpoint


def commands_below(group, name=""):
    for word, each in group.commands.items():
        if hasattr(each, "commands"):
            yield from commands_below(each, f"{name}{word} ")
        elif not each.hidden:
            yield name + word, each


def test_every_command_has_an_example_and_every_example_parses(monkeypatch):
    monkeypatch.setenv("LENDPOINT_DATA", "")  # --data sets it
    add_examples(root := typer.main.get_command(app))
    commands = dict(commands_below(root))
    assert commands.keys() == EXAMPLES.keys() - {""}
    ran = []
    for name, command in commands.items():
        command.invoke = lambda _, name=name: ran.append(name)
    for name, examples in EXAMPLES.items():
        for rest in examples:
            words = shlex.split(re.split(" [<>|] ", f"{name} {rest} ")[0])
            ran.clear()
            root.main(words, standalone_mode=False)
            assert ran == [name] or (not name and (ran or "--help" in words)), words


def test_help_shows_the_examples_and_a_groups_has_one_for_each_command(tmp_path):
    assert lendpoint(tmp_path, "backup", "--help").out.endswith(
        "\n\nExamples:\n  lendpoint backup\n  lendpoint backup --to /media/usb/lendpoint --keep 30"
        "\n  lendpoint backup --key-to /media/safe/library.key\n"
    )
    assert "\n  lendpoint policy use our-rules.toml\n" in lendpoint(tmp_path, "policy", "-h").out


def test_only_the_named_commands_options_are_read_and_the_list_stays_the_same():
    whole, narrow = (
        dict(commands_below(typer.main.get_command(each)))
        for each in (app, narrowed(app, ["notices", "mark-printed", "41"]))
    )
    assert [name for name, each in narrow.items() if each.params] == ["notices mark-printed"]
    assert [(name, each.help) for name, each in narrow.items()] == [
        (name, each.help) for name, each in whole.items()
    ]
    assert whole["backup"].params


def test_help_loads_nothing_heavy():
    command = sys.executable, "-X", "importtime", LENDPOINT, "--help"
    ran = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = set(re.findall(r"\| +(\w+)", ran.stderr))
    assert "typer" in loaded
    assert not loaded & {"PySide6", "sqlalchemy", "pydantic", "numpy", "cv2", "requests", "rich"}


def test_version(tmp_path):
    assert lendpoint(tmp_path, "--version").out == f"lendpoint {version('lendpoint')}\n"


@pytest.mark.parametrize(
    ("words", "why"), [("backup --keep 0", "--keep"), ("bakup", "No such command")]
)
def test_a_wrong_call_answers_in_json_too(tmp_path, words, why):
    ran = lendpoint(tmp_path, *words.split(), "--json")
    assert (ran.code, why in ran.json["error"], why in ran.err) == (2, True, True)
    assert lendpoint(tmp_path, *words.split()).out == ""


TABS = {
    "bash": "source ./script; COMP_WORDS=(lendpoint restore --wi) COMP_CWORD=2;"
    " _lendpoint_completion lendpoint; echo $COMPREPLY",
    # As from a folder of completions, with zsh's own two functions showing what they are given.
    "zsh": "compdef() { : }; _arguments() { echo $@ }; cp script _lendpoint; fpath=(.);"
    " autoload _lendpoint; words=(lendpoint restore --wi) CURRENT=3; _lendpoint",
    "fish": "source ./script; complete --do-complete 'lendpoint restore --wi'",
}


@pytest.mark.parametrize("shell", TABS)
def test_tab_completes_in_each_shell(tmp_path, shell):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    (tmp_path / "script").write_text(lendpoint(tmp_path, "completion", shell).out)
    env = environment(tmp_path) | {"PATH": f"{Path(LENDPOINT).parent}:/usr/bin:/bin"}
    command = shell, *["--no-config"] * (shell == "fish"), "-c", TABS[shell]
    ran = subprocess.run(command, cwd=tmp_path, env=env | {"HOME": tmp_path}, capture_output=True)
    assert b"--without-key" in ran.stdout, ran
    assert b"--check" not in ran.stdout
