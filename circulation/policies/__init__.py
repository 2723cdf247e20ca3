"""The library's policy: its file format, the ready-made ones, and the facts that rules take."""
