"""Tab completion: the `completion` command, and the answers to the script that it prints."""

from enum import StrEnum
from typing import Annotated

import typer
from typer._completion_classes import completion_init
from typer._completion_shared import get_completion_script

from kiosk.cli.options import command_group
from kiosk.cli.output import say

app = command_group()

#: Set by a shell that asks what may come next.
COMPLETION_VARIABLE = "_LENDPOINT_COMPLETE"
# From a folder of completions, zsh runs the file at the first Tab, and expects an answer then.
_ZSH_FIRST_TAB = "[[ $funcstack[1] != _lendpoint ]] || _lendpoint_completion"


class Shell(StrEnum):
    BASH = "bash"
    ZSH = "zsh"
    FISH = "fish"


@app.command()
def completion(shell: Annotated[Shell, typer.Argument(help="Your shell.")]) -> None:
    """Print the script that makes Tab complete commands and options."""
    say(get_completion_script(prog_name="lendpoint", complete_var=COMPLETION_VARIABLE, shell=shell))
    if shell is Shell.ZSH:
        say(_ZSH_FIRST_TAB)


def enable_completion() -> None:
    """Lets Typer answer a shell. Its own switch would add two options that edit shell files."""
    completion_init()
