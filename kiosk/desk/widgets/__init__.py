"""The parts that the desk's pages are made of."""
