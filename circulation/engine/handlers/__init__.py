"""One function for each operation, in a module named like the one that declares it."""
