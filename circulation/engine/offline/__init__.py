"""Records what kiosks did without the server, as it physically happened."""
