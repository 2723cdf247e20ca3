"""`decode`: the barcodes in pictures."""

import json
import time
from typing import Annotated

import typer

from kiosk.cli.options import Data, Json, commands
from kiosk.cli.output import answer, as_json, complain, say

app = commands()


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
