"""What a borrower's visit does, with no Qt.

`machine` takes events and keeps the timers. `routing` sends each event to a flow in `lending`,
`account`, `catalogue`, `credentials` or `receipt`. A flow changes the `state`, from which the
machine makes the next `view` for the window to draw.
"""
