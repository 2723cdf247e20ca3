"""Imports catalogues and members from files, and exports them.

`marc` and `tables` turn a file into entries. `catalogue` and `members` send the entries to the
library in batches, through any backend. There, `batches` compares them with the store and saves
them.
"""
