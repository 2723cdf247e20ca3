"""Reports as their readers see them: columns, CSV and JSON, through any backend."""
