import re
import shlex
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest
import typer

from kiosk.cli.help import COMMANDS, EXAMPLES, HEADINGS
from tests.kiosk.cli.commands import command_modules, commands_below, load_all_commands
from tests.library import LENDPOINT, environment, lendpoint


def test_every_command_has_an_example_and_every_example_parses():
    root = load_all_commands()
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


def test_every_command_is_listed_under_a_heading_with_the_first_sentence_of_its_help():
    defined = {name: set(typer.main.get_group(app).commands) for name, app in command_modules()}
    assert defined == {module: set(summaries) for module, summaries in COMMANDS.items()}
    assert {module.partition(".")[0] for module in defined} == HEADINGS.keys()
    listed = [each for summaries in COMMANDS.values() for each in summaries.items()]
    loaded = load_all_commands().commands
    assert listed == [(name, command.short_help) for name, command in loaded.items()]


def test_help_groups_the_commands_within_80_columns(tmp_path):
    shown = lendpoint(tmp_path, "--help").out
    sections = dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", shown, re.MULTILINE))
    assert list(sections) == ["Options", *HEADINGS.values(), "Examples"]
    assert "  checkout     Lend a copy to a member\n" in sections["For staff"]
    assert "\n  serve  " in sections["For admins"]
    assert max(map(len, shown.splitlines())) <= 80


def test_a_mistyped_command_gets_a_suggestion(tmp_path):
    assert "Did you mean 'backup'" in lendpoint(tmp_path, "bakup").err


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
