"""`check`."""

from dataclasses import asdict

import typer

from kiosk.cli.options import At, Data, Json, as_operator, commands
from kiosk.cli.output import answer, count

app = commands()


@app.command()
def check(at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Audit the library's records. It changes nothing, and kiosks go on lending meanwhile."""
    from backend_client.backend import granted
    from circulation.errors import DamagedStoreError
    from circulation.operations.checking import STORE, Check, Violation

    try:
        with as_operator(data, at) as backend:
            found = granted(backend.call(Check()))
    except DamagedStoreError as error:
        found = (Violation(STORE, "file", str(error)),)
    lines = [f"{each.rule}  {each.record}  {each.detail}" for each in found]
    lines.append(f"Found {count(len(found), 'violation')}." if found else "Found nothing wrong.")
    answer(in_json, {"violations": [asdict(each) for each in found]}, "\n".join(lines))
    if found:
        raise typer.Exit(1)
