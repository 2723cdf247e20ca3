"""Every operation, declared once: its request, its result and who may call it."""
