"""Handles closed days and departments."""

from sqlalchemy import select

from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.policy_cache import revise
from circulation.engine.registry import handles
from circulation.operations.closed_days import (
    LONGEST_CLOSURE,
    ClosedDay,
    ListClosedDays,
    RemoveClosedDay,
    SaveClosedDay,
)
from circulation.operations.departments import (
    Department,
    ListDepartments,
    RemoveDepartment,
    SaveDepartment,
)
from circulation.refusals import Code
from circulation.store.tables import closed_days, departments
from circulation.text.folding import same_name_key
from circulation.upkeep import nightly


@handles(SaveClosedDay)
def save_closed_day(ctx: OperationContext, request: SaveClosedDay) -> ClosedDay:
    day = request.closed_day
    if (day.weekday is None) == (day.first_day is None):
        raise Refused(Code.INVALID, "Give either a weekday or a first day.", field="first_day")
    if day.last_day and not (
        day.first_day and 0 <= (day.last_day - day.first_day).days < LONGEST_CLOSURE
    ):
        why = f"last_day: should follow the first day, by less than {LONGEST_CLOSURE} days"
        raise Refused(Code.INVALID, why, field="last_day")
    rows.must_be_unique(ctx, closed_days.c.weekday, day.weekday, day.id, "weekday")
    _change_calendar(ctx)
    return rows.to_record(ClosedDay, rows.save(ctx, closed_days, day, rows.to_values(day)))


@handles(ListClosedDays)
def list_closed_days(ctx: OperationContext, request: ListClosedDays) -> tuple[ClosedDay, ...]:
    order = closed_days.c.weekday.nulls_last(), closed_days.c.first_day, closed_days.c.id
    return rows.listed(ctx, ClosedDay, select(closed_days).order_by(*order), request)


@handles(RemoveClosedDay)
def remove_closed_day(ctx: OperationContext, request: RemoveClosedDay) -> None:
    _change_calendar(ctx)
    rows.delete(ctx, closed_days, request.closed_day_id)


def _change_calendar(ctx: OperationContext) -> None:
    """Records the holds that lapsed under the old calendar, and tells every process."""
    nightly.catch_up_holds(ctx)
    revise(ctx.db)


@handles(SaveDepartment)
def save_department(ctx: OperationContext, request: SaveDepartment) -> Department:
    department = request.department
    key = same_name_key(department.name)
    rows.must_be_unique(ctx, departments.c.name_key, key, department.id, "name")
    rows.must_be_unique(ctx, departments.c.code, department.code, department.id, "code")
    values = rows.to_values(department) | {"name_key": key}
    return rows.to_record(Department, rows.save(ctx, departments, department, values))


@handles(ListDepartments)
def list_departments(ctx: OperationContext, request: ListDepartments) -> tuple[Department, ...]:
    by_name = select(departments).order_by(departments.c.name_key)
    return rows.listed(ctx, Department, by_name, request)


@handles(RemoveDepartment)
def remove_department(ctx: OperationContext, request: RemoveDepartment) -> None:
    rows.delete(ctx, departments, request.department_id)
