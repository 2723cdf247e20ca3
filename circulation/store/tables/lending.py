"""Defines the tables of loans, holds, fines and sanctions."""

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Date,
    Index,
    Integer,
    Table,
    Text,
    literal_column,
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

loans = Table(
    "loans",
    metadata,
    own_id(),
    # Empty once history is erased; the class stays, for statistics.
    link("member_id", "members", nullable=True),
    Column("member_class", Text, nullable=False),
    link("copy_id", "copies"),
    Column("lent_at", Moment, nullable=False),
    Column("lent_on", Date, nullable=False),
    Column("lent_by", Text, nullable=False),
    Column("lent_where", Text, nullable=False),
    Column("due", Date, nullable=False),
    count("renewals"),
    Column("renewed_on", Date),
    Column("steps_through", Integer),
    # The terms it was made under, which I3 and I7 are audited by. Where empty, today's apply.
    Column("limit_then", Integer),
    Column("two_copies_then", Boolean),
    flag("same_day"),
    Column("closed_at", Moment),
    Column("closed_on", Date),
    Column("closed_by", Text),
    Column("closed_where", Text),
    term("ending", terms.LoanEnding, nullable=True),
    CheckConstraint("due >= lent_on", name="due_not_before_loan"),
    Index(None, "member_id", "closed_at"),
    Index(None, "copy_id", "lent_at"),
    Index(None, "lent_at"),
    # Statistics count in an index, and take these few away.
    partial_index("ix_loans_cancelled", "lent_at", where="ending = 'cancelled'"),
    partial_index("one_open_loan", "copy_id", where="closed_at IS NULL", unique=True),
    partial_index("ix_loans_open_by_due", "due", where="closed_at IS NULL"),
)

# Each time that a loan's due date moved later. A late event is priced by the date then in force.
due_changes = Table(
    "due_changes",
    metadata,
    own_id(),
    link("loan_id", "loans", index=True),
    *(Column(name, Date, nullable=False) for name in ("changed_on", "old_due", "new_due")),
)

# Scans that began or ended no loan: with no member, a return (R1). See `replication.late_scans`.
scans = Table(
    "scans",
    metadata,
    own_id(),
    link("copy_id", "copies", index=True),
    Column("scanned_at", Moment, nullable=False),
    link("member_id", "members", nullable=True),
    Column("due", Date),
    Column("scanned_by", Text, nullable=False),
    Column("scanned_where", Text, nullable=False),
)

holds = Table(
    "holds",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("title_id", "titles"),
    # Empty for a title hold.
    link("copy_id", "copies", nullable=True),
    Column("placed_at", Moment, nullable=False),
    term("state", terms.HoldState),
    flag("at_head"),
    link("ready_copy_id", "copies", nullable=True),
    Column("pickup_by", Date),
    Column("closed_on", Date),
    term("ending", terms.HoldEnding, nullable=True),
    # Staff have put its copy on the hold shelf.
    flag("shelved"),
    # It closed with its copy on the hold shelf, and staff have yet to fetch that.
    Column("to_clear_since", Date),
    Column("ready_at", Moment),
    CheckConstraint("state != 'ready' OR ready_copy_id IS NOT NULL", name="ready_has_a_copy"),
    Index(None, "title_id", "closed_on"),
    partial_index("ix_holds_open", "id", where="closed_on IS NULL"),
    partial_index("ix_holds_to_clear", "to_clear_since", where="to_clear_since IS NOT NULL"),
    partial_index("one_ready_hold", "ready_copy_id", where="state = 'ready'", unique=True),
)
#: Spelled as in its partial index, which a plan cannot use for a parameter.
READY = holds.c.state == literal_column("'ready'")

fines = Table(
    "fines",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("loan_id", "loans", index=True),
    term("reason", terms.FineReason),
    Column("amount", Integer, nullable=False),
    Column("charged_on", Date, nullable=False),
    Column("pay_by", Date, nullable=False),
    flag("paid_whole"),
    # Set where more than the true charge was paid or waived. See `fines.corrections`.
    Column("true_amount", Integer),
    # What `charged_on` was before any correction.
    Column("first_charged_on", Date),
    CheckConstraint("amount >= 0", name="not_negative"),
)

settlements = Table(
    "settlements",
    metadata,
    own_id(),
    link("fine_id", "fines", index=True),
    term("kind", terms.SettlementKind),
    Column("amount", Integer, nullable=False),
    Column("settled_at", Moment, nullable=False),
    Column("settled_by", Text, nullable=False),
    *texts("note"),
    CheckConstraint("amount > 0", name="positive"),
)

sanctions = Table(
    "sanctions",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("loan_id", "loans", nullable=True),
    term("kind", terms.SanctionKind),
    Column("added_on", Date, nullable=False),
    Column("first_day", Date, nullable=False),
    # An exclusion has none until it lifts.
    Column("last_day", Date),
    # The true day of its overdue step, where a late renewal has shown that to be after `added_on`.
    Column("step_on", Date),
)
