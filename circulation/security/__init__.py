"""Hashes passwords, keeps secret keys, and explains refused TLS certificates."""
