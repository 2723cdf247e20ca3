"""`doctor`."""

from kiosk.cli.options import commands

app = commands()
