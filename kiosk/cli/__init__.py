"""The `lendpoint` command. Its modules are grouped by who uses them, as its help is.

Only the module of the command that was asked for is loaded. An import stands inside a function
only where it brings in Qt, OpenCV, SQLAlchemy or the server, each of which would add 0.1 to 0.5 s
to help, to Tab completion and to the module's other commands.
"""
