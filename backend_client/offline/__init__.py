"""A kiosk that carries on without its server: a replica, a journal, and the way back."""
