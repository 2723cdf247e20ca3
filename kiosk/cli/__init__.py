"""The `lendpoint` command. Its modules are grouped by who uses them, as its help is.

Only the module of the command that was asked for is loaded. Unless a comment gives another reason,
an import stands inside a function because it brings in Qt, OpenCV, SQLAlchemy or the server. Each
would add 0.1 s or more to help, to Tab completion and to the module's other commands.
"""
