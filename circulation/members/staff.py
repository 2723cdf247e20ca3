"""Adds, changes and removes staff accounts, and lists their sign-ons."""

from sqlalchemy import select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.members.signin import lockout
from circulation.operations.staff import (
    ChangePassword,
    ListSignOns,
    ListStaff,
    NeedsFirstAdmin,
    RemoveStaff,
    SaveStaff,
    Staff,
    StaffSignOn,
)
from circulation.refusals import Code, Refusal
from circulation.store.tables import sign_ons, staff
from circulation.terms import Role
from circulation.text.folding import same_name_key


@handles(SaveStaff)
def save_staff(ctx: OperationContext, request: SaveStaff) -> Staff:
    account = request.staff
    if request.first_admin and _has_admin(ctx):
        raise Refused(Code.NOT_ALLOWED, "This library has an admin already. Sign on.")
    if request.first_admin and account.role is not Role.ADMIN:
        raise Refused(Code.INVALID, "role: should be admin", field="role")
    if account.role not in (Role.LIBRARIAN, Role.ADMIN):
        raise Refused(Code.INVALID, "role: should be librarian or admin", field="role")
    if not account.id and request.password is None:
        raise Refused(Code.INVALID, "password: a new account needs one", field="password")
    if account.id and account.role is not Role.ADMIN:
        _must_not_be_last_admin(ctx, account.id)
    values = rows.to_values(account)
    for name in "login", "email":
        key = values[f"{name}_key"] = same_name_key(values[name]) or None
        rows.must_be_unique(ctx, staff.c[f"{name}_key"], key, account.id, name)
    if request.password:
        values.update(password_hash=ctx.hash(request.password))
        lockout.unlock_login(ctx, account.login)
        _end_sign_ons(ctx, account.id, keep=ctx.caller.sign_on_id)
    return rows.to_record(Staff, rows.save(ctx, staff, account, values))


@handles(ChangePassword)
def change_password(ctx: OperationContext, request: ChangePassword) -> Refusal | None:
    if not ctx.caller.staff_id:
        raise Refused(Code.NOT_ALLOWED, "Sign on first.")
    row = rows.get(ctx, staff, ctx.caller.staff_id)
    ctx.audit_record("staff", row.id)
    refusal = lockout.check_password(ctx, row.login, row.password_hash, request.old)
    if refusal is None:
        rows.change(ctx, staff, row.id, password_hash=ctx.hash(request.new))
        _end_sign_ons(ctx, row.id, keep=ctx.caller.sign_on_id)
    return refusal


@handles(ListStaff)
def list_staff(ctx: OperationContext, request: ListStaff) -> tuple[Staff, ...]:
    by_login = select(staff).where(~staff.c.removed).order_by(staff.c.login_key)
    return rows.listed(ctx, Staff, by_login, request)


@handles(RemoveStaff)
def remove_staff(ctx: OperationContext, request: RemoveStaff) -> None:
    _must_not_be_last_admin(ctx, request.staff_id)
    _end_sign_ons(ctx, request.staff_id, keep=None)
    erased = dict.fromkeys(("login_key", "email_key", "password_hash", "member_id"))
    blank = dict.fromkeys(("email", "phone", "address"), "")
    rows.change(ctx, staff, request.staff_id, removed=True, **erased, **blank)
    ctx.erased = True


@handles(ListSignOns)
def list_sign_ons(ctx: OperationContext, request: ListSignOns) -> tuple[StaffSignOn, ...]:
    newest_first = select(sign_ons.c.id).order_by(sign_ons.c.id.desc())
    found = paging.page(ctx, newest_first, select(sign_ons, staff.c.name).join(staff), request)
    return tuple(rows.to_record(StaffSignOn, row) for row in found)


@handles(NeedsFirstAdmin)
def needs_first_admin(ctx: OperationContext, request: NeedsFirstAdmin) -> bool:
    return not _has_admin(ctx)


def _has_admin(ctx: OperationContext) -> bool:
    return rows.exists(ctx, staff.c.role == Role.ADMIN, ~staff.c.removed)


def _must_not_be_last_admin(ctx: OperationContext, staff_id: int) -> None:
    others = staff.c.role == Role.ADMIN, ~staff.c.removed, staff.c.id != staff_id
    if rows.get(ctx, staff, staff_id).role is Role.ADMIN and not rows.exists(ctx, *others):
        raise Refused(Code.LAST_ADMIN, "Make someone else an admin first.")


def _end_sign_ons(ctx: OperationContext, staff_id: int, keep: int | None) -> None:
    theirs = sign_ons.update().where(sign_ons.c.staff_id == staff_id, sign_ons.c.id != (keep or 0))
    ctx.db.execute(theirs.where(sign_ons.c.ended_at.is_(None)).values(ended_at=ctx.now))
