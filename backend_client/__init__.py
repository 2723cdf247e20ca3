"""How a terminal reaches a library: in its own store, on a central server, or over SIP2."""
