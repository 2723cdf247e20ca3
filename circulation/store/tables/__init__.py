"""Every table. A change here needs a migration, and a test compares the two.

Columns that end in `_by` hold an actor's tag: `member:7`, `staff:2`, `kiosk:Lobby`, `operator`.
Columns that end in `_key` hold the text of their namesake as it is compared or sorted.
`version` counts edits, so that the second of two editors is told and overwrites nothing.
"""

from circulation.store.tables import member_indexes
from circulation.store.tables.catalogue import (
    copies,
    departments,
    former_barcodes,
    isbns,
    subjects,
    suppliers,
    title_subjects,
    titles,
    titles_to_index,
)
from circulation.store.tables.columns import Moment, metadata
from circulation.store.tables.lending import (
    due_changes,
    fines,
    holds,
    loans,
    sanctions,
    scans,
    settlements,
)
from circulation.store.tables.library_wide import audit, clock_mark, closed_days, library
from circulation.store.tables.messages import announcements, notices, receipts, suggestions
from circulation.store.tables.people import (
    cards,
    eyes,
    guesses,
    linked_ids,
    members,
    right_pins,
    sign_ons,
    staff,
    visits,
)
from circulation.store.tables.terminals import (
    changes,
    fleet,
    kiosk_users,
    kiosks,
    requests,
    reviews,
    sessions,
)

__all__ = [
    "Moment",
    "announcements",
    "audit",
    "cards",
    "changes",
    "clock_mark",
    "closed_days",
    "copies",
    "departments",
    "due_changes",
    "eyes",
    "fines",
    "fleet",
    "former_barcodes",
    "guesses",
    "holds",
    "isbns",
    "kiosk_users",
    "kiosks",
    "library",
    "linked_ids",
    "loans",
    "member_indexes",
    "members",
    "metadata",
    "notices",
    "receipts",
    "requests",
    "reviews",
    "right_pins",
    "sanctions",
    "scans",
    "sessions",
    "settlements",
    "sign_ons",
    "staff",
    "subjects",
    "suggestions",
    "suppliers",
    "title_subjects",
    "titles",
    "titles_to_index",
    "visits",
]
