"""Works out what a batch from a file changes, and then writes it. A preview stops between."""
