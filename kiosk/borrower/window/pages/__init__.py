"""One page for each screen. A page draws a view, and knows nothing else."""
