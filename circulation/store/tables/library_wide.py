"""Defines the tables of the policy, the clock, closed days and the audit trail."""

from sqlalchemy import (
    CheckConstraint,
    Column,
    Date,
    Double,
    Integer,
    Table,
    Text,
)

from circulation.store.tables.columns import Moment, count, flag, metadata, own_id, texts

library = Table(
    "library",
    metadata,
    own_id(),
    Column("uid", Text, nullable=False),
    Column("policy", Text, nullable=False),
    # Rises when the policy or a closed day changes, so that every process reloads them.
    count("revision", 1),
    count("last_serial"),
    Column("nightly_through", Date),
    count("probes"),
    CheckConstraint("id = 1", name="one_row"),
)

# One row, a `circulation.clock.Mark`, from when a machine's clock is first judged.
clock_mark = Table(
    "clock_mark",
    metadata,
    own_id(),
    Column("seen", Moment),
    Column("known", Moment, nullable=False),
    Column("boot", Text, nullable=False),
    Column("uptime", Double, nullable=False),
    Column("steady", Double, nullable=False),
    flag("doubted"),
    # While the clock is doubted, scans after this one are dated by the best known time.
    count("last_scan"),
)

closed_days = Table(
    "closed_days",
    metadata,
    own_id(),
    count("version", 1),
    *texts("name"),
    Column("weekday", Integer, unique=True),
    Column("first_day", Date),
    Column("last_day", Date),
    flag("yearly"),
    CheckConstraint("(weekday IS NULL) != (first_day IS NULL)", name="weekday_or_dates"),
)

# Holds ids and field names but no personal values, so erasing a member need not rewrite it.
audit = Table(
    "audit",
    metadata,
    own_id(),
    Column("done_at", Moment, nullable=False),
    Column("done_by", Text, nullable=False),
    Column("terminal", Text, nullable=False),
    Column("operation", Text, nullable=False),
    *texts("record", "detail"),
)
