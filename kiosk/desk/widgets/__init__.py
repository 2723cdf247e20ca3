"""Provides the widgets that the desk's pages and forms are made of."""
