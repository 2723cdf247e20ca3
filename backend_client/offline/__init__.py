"""Lets a kiosk work without its server, with a journal of what it did and a replica to lend by."""
