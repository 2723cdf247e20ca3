"""A guided test for each device, and for the backend."""
