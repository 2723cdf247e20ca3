"""Adds, changes, lists and removes the announcements that kiosks show."""

from sqlalchemy import func, select

from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.operations.announcements import (
    Announcement,
    ListAnnouncements,
    RemoveAnnouncement,
    SaveAnnouncement,
)
from circulation.refusals import Code
from circulation.store.tables import announcements
from circulation.text.folding import same_name_key


@handles(SaveAnnouncement)
def save_announcement(ctx: OperationContext, request: SaveAnnouncement) -> Announcement:
    new = request.announcement
    if new.shown_from and new.shown_through and new.shown_through < new.shown_from:
        why = "shown_through: should not be before shown_from"
        raise Refused(Code.INVALID, why, field="shown_through")
    key = same_name_key(new.title)
    rows.must_be_unique(ctx, announcements.c.title_key, key, new.id, "title")
    values = rows.to_values(new) | {"title_key": key}
    return rows.to_record(Announcement, rows.save(ctx, announcements, new, values))


@handles(ListAnnouncements)
def list_announcements(
    ctx: OperationContext, request: ListAnnouncements
) -> tuple[Announcement, ...]:
    query = select(announcements).order_by(announcements.c.id.desc())
    if not request.all_dates:
        query = query.where(
            func.coalesce(announcements.c.shown_from, ctx.today) <= ctx.today,
            func.coalesce(announcements.c.shown_through, ctx.today) >= ctx.today,
        )
    elif not ctx.by_staff:
        raise Refused(Code.NOT_ALLOWED)
    return rows.listed(ctx, Announcement, query, request)


@handles(RemoveAnnouncement)
def remove_announcement(ctx: OperationContext, request: RemoveAnnouncement) -> None:
    rows.delete(ctx, announcements, request.announcement_id)
