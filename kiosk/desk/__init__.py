"""Runs the staff desk.

`window` opens it and signs staff on. `shell` is the frame around the pages, and `sections` lists
the pages that it shows. `pages` has a folder for each section of the sidebar, and builds them from
`widgets` and `forms`. Pages reach the library through `context` and `calls`.
"""
