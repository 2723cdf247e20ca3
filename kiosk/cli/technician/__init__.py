"""The commands that test a kiosk's devices and its connection to the library."""
