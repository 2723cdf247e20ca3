import re
from contextlib import closing

import pytest
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine

from circulation.errors import StoreError
from circulation.policies.policy import policy_text
from circulation.store.creation import create_library
from circulation.store.database import REVISION, Store
from circulation.store.migrations import alembic_config
from circulation.store.tables import metadata
from tests.circulation.plain_sql import query

_SCHEMA = """SELECT name, sql FROM sqlite_master WHERE sql IS NOT NULL AND type != 'trigger'
    AND name NOT LIKE 'title_words%' AND name != 'alembic_version'"""


def definitions(found):
    """Each table's columns and constraints, and each index, in no order."""
    between = r"\n|, (?![^()]*\))"  # ALTER TABLE puts a column on the last one's line
    return {name: {part.strip(" ,\t") for part in re.split(between, sql)} for name, sql in found}


@pytest.mark.only_on("sqlite")
def test_the_migrations_make_exactly_what_the_tables_declare(library):
    declared = create_engine("sqlite://")
    with declared.connect() as db:
        metadata.create_all(db)
        expected = definitions(db.exec_driver_sql(_SCHEMA))
    declared.dispose()
    assert definitions(query(library, _SCHEMA)) == expected


@pytest.mark.only_on("postgresql")
def test_the_migrations_make_the_same_on_postgresql(library, postgres_url):
    described = """SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
        UNION SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint
        UNION SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default)
        FROM information_schema.columns WHERE table_schema = 'public'"""
    with closing(Store(postgres_url)) as store, store.writing() as db:
        metadata.create_all(db)
        expected = set(db.exec_driver_sql(described).scalars())
    made = {line for (line,) in query(library, described)}
    assert {line for line in made if not re.search("title_words|alembic", line)} == expected


def test_the_store_knows_the_newest_migration(library):
    with closing(Store.open(library.url)) as store, store.reading() as db:
        assert ScriptDirectory.from_config(alembic_config(db)).get_heads() == [REVISION]


def test_a_library_is_never_made_over_another(library):
    card = library.member()
    with pytest.raises(StoreError, match="already holds a library"):
        create_library(library.url, policy_text("basic"))
    assert query(library, "SELECT barcode FROM cards") == [(card,)]


@pytest.mark.only_on("sqlite")
def test_only_its_owner_may_read_a_new_store(new_library):
    library = new_library(url=None)  # made afresh
    library.member()
    modes = {
        path.stat().st_mode & 0o777 for path in library.folder.iterdir() if path.stat().st_size
    }
    assert modes == {0o600}
