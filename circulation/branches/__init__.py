"""Where and when the library lends: departments, closed days and the routing of returns."""
