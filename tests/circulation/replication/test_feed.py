"""A replica hears of every change, however the server's transactions fall."""

from contextlib import closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import select

from circulation.operations.kiosks import AddKiosk
from circulation.store import feed
from circulation.store.database import Store
from circulation.store.tables import changes, copies


@pytest.fixture
def store(library):
    library.copy()
    library.copy()
    library.do(AddKiosk("Lobby", "0" * 64))
    with closing(Store.open(library.url)) as store:
        yield store


def look(store, cursor="", most=100):
    with store.reading() as db:
        return feed.since(db, cursor, most), feed.cursor(db)


def move(db, copy_id):
    db.execute(copies.update().where(copies.c.id == copy_id).values(location="Attic"))


def test_each_change_is_heard_of_once_and_too_many_mean_starting_again(store):
    _, start = look(store)
    with store.writing() as db:
        move(db, 1)
        move(db, 2)
    changed, cursor = look(store, start)
    assert sorted(changed) == [("copies", 1), ("copies", 2)]
    assert look(store, cursor)[0] == []
    assert look(store, start, most=1)[0] is None


@pytest.mark.only_on("postgresql")
def test_a_change_that_commits_after_a_later_one_is_not_missed(store):
    _, cursor = look(store)
    with store.writing(shared=True) as slow:
        move(slow, 1)
        with store.writing(shared=True) as quick:
            move(quick, 2)
        first, cursor = look(store, cursor)
    assert (first, look(store, cursor)[0]) == ([("copies", 2)], [("copies", 1)])


@pytest.mark.parametrize("year", [2016, 2999])
def test_a_change_that_a_wrong_clock_dated_is_kept_until_a_later_one_is_old(store, year):
    def prune_after(dating):
        with store.writing() as db:
            db.execute(dating)
            feed.prune(db)
            return db.scalars(select(changes.c.id).order_by(changes.c.id)).all()

    with store.writing() as db:
        db.execute(changes.delete())
        for copy_id in 1, 2, 1:
            move(db, copy_id)
        first, second, third = ids = db.scalars(select(changes.c.id).order_by(changes.c.id)).all()
    wrong, old = datetime(year, 1, 1, tzinfo=UTC), datetime.now(UTC) - 2 * feed.KEPT
    assert prune_after(changes.update().filter_by(id=first).values(changed_at=wrong)) == ids
    assert prune_after(changes.update().filter_by(id=second).values(changed_at=old)) == [third]


def test_a_cursor_from_another_time_or_another_store_is_not_followed(store):
    issued, place, mark = look(store)[1].split(" ", 2)
    ahead = ":".join(f"{int(part) + 10**6}" if part else "" for part in place.split(":")[:2])
    for cursor in (
        f"{int(issued) - 30 * 86_400} {place} {mark}",
        f"{issued} {place} another history",
        f"{issued} {ahead}{':' * (':' in ahead)} {mark}",
        f"{issued} 9:3:1,x {mark}",
        "nonsense",
    ):
        assert look(store, cursor)[0] is None, cursor
