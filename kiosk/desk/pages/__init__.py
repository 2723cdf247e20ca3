"""The desk's pages, and the forms that they open."""
