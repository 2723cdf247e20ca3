"""`sip2`."""

from kiosk.cli.options import commands

app = commands()
