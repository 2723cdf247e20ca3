"""`desk`."""

from kiosk.cli.options import Data, commands, installation

app = commands()


@app.command()
def desk(data: Data = None) -> None:
    """Open the staff desk in a window."""
    from kiosk.desk.opening import run_desk

    run_desk(installation(data))
