from sqlalchemy import func, select

from circulation.engine import rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.folding import same_name_key
from circulation.operations.announcements import (
    Announcement,
    ListAnnouncements,
    RemoveAnnouncement,
    SaveAnnouncement,
)
from circulation.refusals import Code
from circulation.store.tables import announcements


@handles(SaveAnnouncement)
def save_announcement(work: OperationContext, request: SaveAnnouncement) -> Announcement:
    new = request.announcement
    if new.shown_from and new.shown_through and new.shown_through < new.shown_from:
        why = "shown_through: should not be before shown_from"
        raise Refused(Code.INVALID, why, field="shown_through")
    key = same_name_key(new.title)
    rows.must_be_unique(work, announcements.c.title_key, key, new.id, "title")
    values = rows.to_values(new) | {"title_key": key}
    return rows.to_record(Announcement, rows.save(work, announcements, new, values))


@handles(ListAnnouncements)
def list_announcements(
    work: OperationContext, request: ListAnnouncements
) -> tuple[Announcement, ...]:
    query = select(announcements).order_by(announcements.c.id.desc())
    if not request.all_dates:
        query = query.where(
            func.coalesce(announcements.c.shown_from, work.today) <= work.today,
            func.coalesce(announcements.c.shown_through, work.today) >= work.today,
        )
    elif not work.by_staff:
        raise Refused(Code.NOT_ALLOWED)
    return rows.listed(work, Announcement, query, request)


@handles(RemoveAnnouncement)
def remove_announcement(work: OperationContext, request: RemoveAnnouncement) -> None:
    rows.delete(work, announcements, request.announcement_id)
