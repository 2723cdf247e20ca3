"""Works out what a batch of entries changes in the store, and saves it. A preview does not save."""
