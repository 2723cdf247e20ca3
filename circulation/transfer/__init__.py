"""Import and export. Readers turn files into plain entries, which go to the library in batches."""
