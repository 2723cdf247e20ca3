"""Reads and writes SIP 2.00, for a client or a server. It knows of no socket and no clock."""
