"""The commands that open a window: `demo`, `run`, `rig` and `desk`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.options import At, Data, Json, command_group, load_installation
from kiosk.cli.output import answer, as_json, complain, say
from kiosk.installation.settings import data_folder

app = command_group()

_MAX_ROUNDS = 1_000_000


@app.command()
def demo(
    shots: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Play a visit, and save its screenshots here."),
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Try the kiosk on a sample library."""
    from kiosk.demo.running import open_demo, play_demo
    from kiosk.ui.application import has_display

    if has_display() and not shots:
        open_demo()
        return
    folder = (shots or data_folder(data) / "demo").absolute()
    saved = [str(path) for path in play_demo(folder)]
    why = "The demo" if shots else "There is no display, so the demo"
    said = f"{why} played a visit. Its screenshots are in {folder}"
    answer(in_json, {"screenshots": saved}, "\n  ".join([said, *saved]))


@app.command()
def run(data: Data = None) -> None:
    """Run the fullscreen kiosk. With no settings, it opens the set-up wizard."""
    from kiosk.launcher.running import run_in

    run_in(data_folder(data))


@app.command()
def rig(
    script: Annotated[str, typer.Argument(help="A file of steps, or - for standard input.")],
    show: Annotated[bool, typer.Option("--show", help="Show the window.")] = False,
    size: Annotated[str, typer.Option(metavar="WxH", help="The window's size.")] = "1920x1080",
    at: At = None,
    data: Data = None,
    in_json: Json = True,
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the results as JUnit XML.")
    ] = None,
    repeat: Annotated[
        int, typer.Option(metavar="N", min=1, max=_MAX_ROUNDS, help="Play the script N times.")
    ] = 1,
) -> None:
    """Drive the kiosk from a script. Each step answers with a line of JSON."""
    from kiosk.rig.junit import JunitReport
    from kiosk.rig.script import RigOptions, play

    with JunitReport(junit, script) as report:
        installation = load_installation(data)
        answers = play(installation, RigOptions(script, show, size, at, repeat))
        with closing(answers):
            for turn, number, answered, seconds in answers:
                report.add(turn, number, answered, seconds)
                say(as_json(answered | ({"round": turn} if repeat > 1 else {})))
                if failure := answered.get("error"):
                    where = f"Step {number}" + f" of round {turn}" * (repeat > 1)
                    complain(f"{where} failed. {failure}")
                    raise typer.Exit(1)


@app.command()
def desk(data: Data = None) -> None:
    """Open the staff desk in a window."""
    from kiosk.desk.window import run_desk

    run_desk(load_installation(data))
