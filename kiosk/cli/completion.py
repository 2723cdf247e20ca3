"""`completion`."""

from enum import StrEnum
from typing import Annotated

import typer

from kiosk.cli.options import commands
from kiosk.cli.output import say

app = commands()

#: Set by a shell that asks what may come next.
ASKING = "_LENDPOINT_COMPLETE"
# From a folder of completions, zsh runs the file at the first Tab, and expects an answer then.
_ZSH_FIRST_TAB = "[[ $funcstack[1] != _lendpoint ]] || _lendpoint_completion"


class Shell(StrEnum):
    BASH = "bash"
    ZSH = "zsh"
    FISH = "fish"


@app.command()
def completion(shell: Annotated[Shell, typer.Argument(help="Your shell.")]) -> None:
    """Print the script that makes Tab complete commands and options."""
    from typer._completion_shared import get_completion_script

    say(get_completion_script(prog_name="lendpoint", complete_var=ASKING, shell=shell))
    if shell is Shell.ZSH:
        say(_ZSH_FIRST_TAB)


def be_ready_to_answer() -> None:
    """Typer's own switch for this would add two options that edit the user's shell files."""
    from typer._completion_classes import completion_init

    completion_init()
