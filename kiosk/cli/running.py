"""`demo`, `run` and `rig`: the commands that open the kiosk."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.options import At, Data, Json, commands, installation
from kiosk.cli.output import answer, as_json, complain, say

app = commands()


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
    from kiosk.settings import data_folder
    from kiosk.window.application import has_display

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
    """Run the fullscreen kiosk."""
    from kiosk.running import run_kiosk

    run_kiosk(installation(data))


@app.command()
def rig(
    script: Annotated[str, typer.Argument(help="A file of steps, or - for standard input.")],
    show: Annotated[bool, typer.Option("--show", help="Show the window.")] = False,
    size: Annotated[str, typer.Option(metavar="WxH", help="The window's size.")] = "1920x1080",
    at: At = None,
    data: Data = None,
    in_json: Json = True,
) -> None:
    """Drive the kiosk from a script. Each step answers with a line of JSON."""
    from circulation.errors import WrongCallError
    from kiosk.logs import keep_log
    from kiosk.rig.bench import Bench
    from kiosk.rig.script import lines_of
    from kiosk.rig.steps import StepError, Steps, parse_size
    from kiosk.running import survive_bugs
    from kiosk.window.application import start_qt

    here = installation(data)
    clock = here.running_clock(at)
    try:
        sides = parse_size(size)
        source = sys.stdin.buffer if script == "-" else Path(script).open("rb")  # noqa: SIM115
    except StepError as error:
        raise WrongCallError(f"--size: {error}") from None
    except OSError as error:
        raise WrongCallError(f"Cannot read {script}: {error.strerror}.") from None
    here.must_have_library()
    keep_log(here.folder)
    start_qt(offscreen=not show)
    bench = Bench(here, clock, sides)
    survive_bugs(bench.station)
    with source, bench.running():
        steps = Steps(bench)
        for number, line in enumerate(lines_of(source.fileno(), bench.idle_until), 1):
            answered = steps.answer(line)
            say(as_json(answered))
            if "error" in answered:
                complain(f"Step {number} failed. {answered['error']}")
                raise typer.Exit(1)
