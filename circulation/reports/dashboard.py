"""Counts loans for the dashboard.

No count depends on who borrowed, so erasing history changes none.
"""

import json
from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime, timedelta, tzinfo
from itertools import pairwise

from sqlalchemy import ColumnElement, Connection, func, select, text

from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.operations.reports import LONGEST_PERIOD, USUAL_PERIOD, Dashboard, GetDashboard
from circulation.refusals import Code
from circulation.reports.handlers import CANCELLED, NOT_CANCELLED, during, start_of
from circulation.store.tables import loans

# Clocks have only ever been moved at, and by, whole quarters of an hour in recent times.
_QUARTER = timedelta(minutes=15)
# Matches a member's tag, with or without its id, and an offline kiosk's.
_SELF_SERVICE = loans.c.lent_by.between("kiosk:", "member;")
# One count in the index for each span. Grouping would sort every loan.
_SPANS = {
    "sqlite": text(
        "SELECT (SELECT count(*) FROM loans WHERE lent_at >= json_extract(value, '$[0]')"
        " AND lent_at < json_extract(value, '$[1]')) FROM json_each(:spans) ORDER BY key"
    ),
    "postgresql": text(
        "SELECT (SELECT count(*) FROM loans WHERE lent_at >= CAST(span ->> 0 AS timestamp)"
        " AND lent_at < CAST(span ->> 1 AS timestamp))"
        " FROM json_array_elements(CAST(:spans AS json)) WITH ORDINALITY AS spans (span, place)"
        " ORDER BY place"
    ),
}


@handles(GetDashboard)
def get_dashboard(ctx: OperationContext, request: GetDashboard) -> Dashboard:
    last = request.last_day or max(ctx.today, request.first_day or ctx.today)
    first = request.first_day or last - timedelta(USUAL_PERIOD - 1)
    period = during(ctx, loans.c.lent_at, first, last)
    if (days := (last - first).days + 1) > LONGEST_PERIOD:
        why = f"first_day: the dashboard covers at most {LONGEST_PERIOD} days"
        raise Refused(Code.INVALID, why, field="first_day")
    edges = _hour_edges(first, last, ctx.zone)
    counted = list(zip(edges, _counts(ctx.db, edges), strict=False))
    counted += [
        (at, -1) for at in ctx.db.scalars(select(loans.c.lent_at).where(CANCELLED, *period))
    ]
    by_day, by_hour = [0] * days, [0] * 24
    for moment, count in counted:
        if count:
            local = moment.astimezone(ctx.zone)
            by_day[min(max((local.date() - first).days, 0), days - 1)] += count
            by_hour[local.hour] += count
    total = sum(by_day)
    self_service, by_class = _count_by_borrower(ctx, [NOT_CANCELLED, *period], total)
    return Dashboard(first, last, total, self_service, tuple(by_day), tuple(by_hour), by_class)


def _hour_edges(first: date, last: date, zone: tzinfo) -> list[datetime]:
    """Gives the moments at which the library's clocks enter another hour, and the period's end."""
    moment, end = start_of(first, zone), start_of(last + timedelta(1), zone)
    edges, hour = [], None
    while moment < end:
        if (now := moment.astimezone(zone).hour) != hour:
            edges.append(moment)
            hour = now
        moment += _QUARTER
    return [*edges, end]


def _counts(db: Connection, edges: Sequence[datetime]) -> Sequence[int]:
    """Counts the loans between each moment and the next."""
    stored = [each.replace(tzinfo=None).isoformat(" ", "microseconds") for each in edges]
    return db.scalars(_SPANS[db.dialect.name], {"spans": json.dumps(list(pairwise(stored)))}).all()


def _count_by_borrower(
    ctx: OperationContext, period: list[ColumnElement[bool]], total: int
) -> tuple[int, tuple[tuple[str, int], ...]]:
    """Counts the self-service loans, and the loans of each class.

    The policy's classes are counted in one pass. Only those that it has dropped need grouping.
    """
    classes = list(ctx.policy.classes)
    each = (func.count().filter(loans.c.member_class == name) for name in classes)
    counted = select(func.count().filter(_SELF_SERVICE), *each).where(*period)
    self_service, *counts = ctx.db.execute(counted).one()
    by_class = Counter(dict(zip(classes, counts, strict=True)))
    if by_class.total() < total:
        former = select(loans.c.member_class, func.count()).group_by(loans.c.member_class)
        for name, count in ctx.db.execute(
            former.where(loans.c.member_class.not_in(classes), *period)
        ):
            by_class[name] = count
    return self_service, tuple(by_class.most_common())
