"""The commands that set up a library, keep its records safe, and run its server."""
