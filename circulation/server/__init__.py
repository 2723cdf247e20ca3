"""The central server, which `assembly.serve` starts. Clients import `protocol` and `settings`."""
