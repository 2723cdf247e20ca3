"""SIP 2.00 itself: frames, the connection, and what requests and replies say."""
