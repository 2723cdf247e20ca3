"""Alembic runs this file as a script, with the connection that `upgrade` gave it."""

from alembic import context

from circulation.store.tables import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    # The search index and the tables that FTS5 keeps for it have no SQLAlchemy form.
    include_name=lambda name, kind, _: kind != "table" or not str(name).startswith("title_words"),
)
with context.begin_transaction():
    context.run_migrations()
