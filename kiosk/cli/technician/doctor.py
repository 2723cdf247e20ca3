"""The commands that find faults: `doctor`, `support`, `technician` and `decode`.

They import the rest of Lendpoint when they run, so that `doctor` works on a broken installation.
"""

import json
import os
import sys
import time
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from devices.findings import Finding, fail
from kiosk.cli.options import Data, Json, command_group
from kiosk.cli.output import answer, as_json, complain, count, say

app = command_group()
technician = command_group("Set the code that opens diagnostics, and draw the scanner's test code.")
app.add_typer(technician, name="technician")

# Checks end this long after the process starts, so that `doctor` exits within five seconds.
_DEADLINE_SECONDS = 4.2
_MIN_SECONDS = 2


@app.command()
def doctor(data: Data = None, in_json: Json = False) -> None:
    """Check this machine, its devices and its library, and give the fix for each fault."""
    findings = _findings(data)
    answer(in_json, list(map(asdict, findings)), _report(findings))
    if any(each.status == "fail" for each in findings):
        raise typer.Exit(1)


@app.command()
def support(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="Unless given, a dated name here.")
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Save versions, settings, findings and logs in a zip file, with no secret or personal data."""
    from kiosk.diagnostics.support import write_bundle
    from kiosk.installation.settings import data_folder

    file = file or Path(time.strftime("lendpoint-support-%Y%m%d-%H%M%S.zip"))
    names = write_bundle(data_folder(data), file)
    answer(in_json, {"file": str(file), "holds": names}, f"Saved {file}: {', '.join(names)}.")


@technician.command()
def code(
    remove: Annotated[bool, typer.Option("--remove", help="Have no code.")] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Set the code, of 6 to 12 digits. It is asked for, or read from standard input."""
    from kiosk.diagnostics.technician_code import set_code
    from kiosk.installation.settings import data_folder
    from kiosk.installation.settings_file import save_settings

    folder = data_folder(data)
    if remove:
        in_effect = not save_settings(folder, {"technician.code_hash": None})
    elif sys.stdin.isatty():
        asked = typer.prompt("New code", hide_input=True, confirmation_prompt=True, err=True)
        in_effect = set_code(folder, asked.strip())
    else:
        in_effect = set_code(folder, sys.stdin.readline(100).strip())
    answer(in_json, {"outcome": "ok"}, f"The code is {'removed' if remove else 'set'}.")
    if not in_effect:
        complain("LENDPOINT_TECHNICIAN__CODE_HASH overrides that. Remove the variable.")
        raise typer.Exit(1)


@technician.command("test-code")
def draw_test_code(
    file: Annotated[Path, typer.Argument(metavar="FILE.png")], in_json: Json = False
) -> None:
    """Save the scanner's test code to print, for a scanner that cannot read a screen."""
    from kiosk.diagnostics.scanner_calibration import TEST_CODE, code_png

    with file.open("xb") as new:
        new.write(code_png())
    answer(in_json, {"file": str(file), "text": TEST_CODE}, f"Saved {file}. It reads {TEST_CODE}")


@app.command()
def decode(
    images: Annotated[list[str], typer.Argument(metavar="IMAGE...", help="Pictures to read.")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Read the barcodes in pictures, of any length or symbology, as the camera would."""
    from devices.barcodes.codes import BarcodeSettings
    from devices.barcodes.reader import BarcodeReader
    from devices.pictures import PictureError, load_picture

    reader, failed = BarcodeReader(BarcodeSettings()), False
    if reader.warning:
        complain(reader.warning)
    for file in images:
        try:
            picture = load_picture(file)
        except PictureError as error:
            failed = True
            complain(str(error))
            if in_json:
                say(as_json({"file": file, "codes": [], "ms": 0, "error": str(error)}))
            continue
        began = time.perf_counter()
        codes = reader.read(picture)
        ms = round((time.perf_counter() - began) * 1000, 1)
        found = [{"text": code.text, "symbology": code.symbology} for code in codes]
        # Quoted, so that a code's spaces and line ends show.
        lines = [f"{c.symbology} {json.dumps(c.text, ensure_ascii=False)}" for c in codes]
        said = "\n".join(f"{file}: {line}" for line in lines or ["no barcode"])
        answer(in_json, {"file": file, "codes": found, "ms": ms}, said)
    if failed:
        raise typer.Exit(1)


def _findings(data: Path | None) -> list[Finding]:
    try:  # a library that cannot be loaded is a finding too
        from circulation.errors import LendpointError
        from kiosk.diagnostics.doctor import SECONDS, examine
        from kiosk.installation.settings import data_folder
    except ImportError as error:
        return [fail("libraries", f"A part cannot be loaded: {error}.", "Install Lendpoint again.")]
    try:
        folder = data_folder(data)
    except (LendpointError, OSError) as error:
        return [fail("settings", str(error), "Correct --data or LENDPOINT_DATA.")]
    return examine(
        folder, seconds=min(SECONDS, max(_MIN_SECONDS, _DEADLINE_SECONDS - _process_age()))
    )


def _process_age() -> float:
    """Returns the seconds since this process began. A slow machine spends many on starting."""
    try:
        ticks = int(Path("/proc/self/stat").read_text().rpartition(")")[2].split()[19])
    except (OSError, ValueError, IndexError):
        return 0
    return time.clock_gettime(time.CLOCK_BOOTTIME) - ticks / os.sysconf("SC_CLK_TCK")


def _report(findings: list[Finding]) -> str:
    lines = []
    for each in findings:
        mark = "ok" if each.status == "ok" else each.status.upper()
        lines.append(f"{mark:<5} {each.check:<12} {each.detail}")
        if each.fix:
            lines.append(f"{'':<18} Fix: {each.fix}")
    faults, warnings = (sum(each.status == bad for each in findings) for bad in ("fail", "warn"))
    return "\n".join([*lines, "", f"{count(faults, 'fault')}, {count(warnings, 'warning')}."])
