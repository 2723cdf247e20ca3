"""Everything that can be asked of a library. Each operation is declared here, once."""
