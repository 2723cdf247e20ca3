"""Defines the tables of titles, copies, subjects, departments and suppliers."""

from sqlalchemy import (
    JSON,
    Column,
    Date,
    ForeignKey,
    Index,
    Integer,
    Table,
    Text,
)

from circulation import terms
from circulation.store.tables.columns import (
    Moment,
    count,
    flag,
    link,
    metadata,
    own_id,
    partial_index,
    term,
    texts,
)

# What two indexes hold, so that lending and importing hardly write to them. To use one, a query
# repeats its condition word for word.
SET_ASIDE = "status NOT IN ('available', 'on_loan')"
NO_PLAIN_VOLUME = "(removed OR kind != 'volume')"

departments = Table(
    "departments",
    metadata,
    own_id(),
    count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    # The four digits in a generated barcode (M2).
    Column("code", Text, unique=True),
)

suppliers = Table(
    "suppliers",
    metadata,
    own_id(),
    count("version", 1),
    *texts("name", "email", "phone", "address"),
    flag("supplies"),
    flag("binds"),
)

subjects = Table(
    "subjects",
    metadata,
    own_id(),
    count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    link("parent_id", "subjects", nullable=True, index=True),
)

titles = Table(
    "titles",
    metadata,
    own_id(),
    count("version", 1),
    term("kind", terms.TitleKind),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, index=True),
    Column("authors", JSON, nullable=False),
    Column("first_author_key", Text, nullable=False),
    Column("editors", JSON, nullable=False),
    *texts("edition", "publisher", "published", "description", "annotation"),
    *texts("call_number", "classification"),
    flag("oversize"),
    Column("issues_a_volume", Integer),
    link("part_of_id", "titles", nullable=True),
    # How an import knows a record that it has seen before.
    Column("source_key", Text, unique=True),
    # A removed title stays for the sake of past loans, and is shown nowhere else.
    flag("removed"),
    Index(None, "call_number"),
    Index(None, "first_author_key", "name_key"),
    partial_index("ix_titles_parts", "part_of_id", where="part_of_id IS NOT NULL"),
    partial_index("ix_titles_few", "kind", "name_key", where=NO_PLAIN_VOLUME),
)

isbns = Table(
    "isbns",
    metadata,
    Column("isbn", Text, primary_key=True),
    link("title_id", "titles", index=True),
    sqlite_with_rowid=False,
)

title_subjects = Table(
    "title_subjects",
    metadata,
    Column("title_id", Integer, ForeignKey("titles.id"), primary_key=True),
    Column("subject_id", Integer, ForeignKey("subjects.id"), primary_key=True, index=True),
    sqlite_with_rowid=False,
)

# Titles whose subjects changed, too many to index afresh while a kiosk waits.
titles_to_index = Table(
    "titles_to_index",
    metadata,
    Column("title_id", Integer, ForeignKey("titles.id"), primary_key=True),
)

copies = Table(
    "copies",
    metadata,
    own_id(),
    count("version", 1),
    Column("barcode", Text, nullable=False, unique=True),
    link("title_id", "titles", index=True),
    *texts("location", "call_number", "medium"),
    link("owner_id", "departments", nullable=True),
    link("lent_from_id", "departments", nullable=True),
    link("supplier_id", "suppliers", nullable=True),
    # Who has it while it is in repair.
    link("binder_id", "suppliers", nullable=True),
    Column("acquired", Date),
    Column("price", Integer),
    Column("replacement_charge", Integer),
    Column("loan_days", Integer),
    count("times_lent"),
    term("status", terms.CopyStatus),
    Column("status_since", Moment, nullable=False),
    Column("status_by", Text, nullable=False),
    partial_index("ix_copies_set_aside", "status", where=SET_ASIDE),
)

# A copy's earlier barcodes, which an event that is still in a kiosk's journal may name.
former_barcodes = Table(
    "former_barcodes",
    metadata,
    own_id(),
    Column("barcode", Text, nullable=False, index=True),
    link("copy_id", "copies"),
    Column("used_until", Moment, nullable=False),
)
