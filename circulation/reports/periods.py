"""Runs of the library's days, as the moments that the store compares."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo

from sqlalchemy import ColumnElement

from circulation.engine.context import OperationContext, Refused
from circulation.refusals import Code


def start_of(day: date, zone: tzinfo) -> datetime:
    return datetime.combine(day, time(), zone).astimezone(UTC)


def during(
    ctx: OperationContext, moment: ColumnElement[datetime], first: date | None, last: date | None
) -> list[ColumnElement[bool]]:
    """Both days count, and either end may be open."""
    if first and last and last < first:
        raise Refused(Code.INVALID, "last_day: should not be before first_day", field="last_day")
    begun = [moment >= start_of(first, ctx.zone)] if first else []
    return begun + ([moment < start_of(last + timedelta(1), ctx.zone)] if last else [])
