"""What the desk's lists and reports need."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column(
        "holds", sa.Column("shelved", sa.Boolean(), server_default=sa.false(), nullable=False)
    )
    op.add_column("holds", sa.Column("to_clear_since", sa.Date()))
    _index_some("ix_holds_to_clear", "holds", ["to_clear_since"], "to_clear_since IS NOT NULL")
    _index_some("ix_holds_open", "holds", ["id"], "closed_on IS NULL")

    op.create_index("ix_loans_copy_id_lent_at", "loans", ["copy_id", "lent_at"])
    op.drop_index("ix_loans_copy_id", "loans")
    op.create_index("ix_loans_lent_at", "loans", ["lent_at"])
    _index_some("ix_loans_cancelled", "loans", ["lent_at"], "ending = 'cancelled'")

    _index_some(
        "ix_copies_set_aside", "copies", ["status"], "status NOT IN ('available', 'on_loan')"
    )
    _index_some("ix_titles_few", "titles", ["kind", "name_key"], "(removed OR kind != 'volume')")


def _index_some(name: str, table: str, columns: list[str], where: str) -> None:
    some = sa.text(where)
    op.create_index(name, table, columns, sqlite_where=some, postgresql_where=some)
