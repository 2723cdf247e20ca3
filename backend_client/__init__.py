"""How a terminal reaches circulation."""
