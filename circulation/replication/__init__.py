"""Working offline, on the library's side: rows for replicas, and events that arrive late."""
