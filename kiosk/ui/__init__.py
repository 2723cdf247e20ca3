"""What every screen shares: the theme, icons, widgets, translations and the worker thread."""
