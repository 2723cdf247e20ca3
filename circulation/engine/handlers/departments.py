from sqlalchemy import select

from circulation.engine import rows
from circulation.engine.work import Work
from circulation.folding import same_name_key
from circulation.operations.departments import (
    Department,
    ListDepartments,
    RemoveDepartment,
    SaveDepartment,
)
from circulation.store.tables import departments


def save_department(work: Work, request: SaveDepartment) -> Department:
    department = request.department
    key = same_name_key(department.name)
    rows.must_be_unique(work, departments.c.name_key, key, department.id, "name")
    rows.must_be_unique(work, departments.c.code, department.code, department.id, "code")
    values = rows.to_values(department) | {"name_key": key}
    return rows.to_record(Department, rows.save(work, departments, department, values))


def list_departments(work: Work, request: ListDepartments) -> tuple[Department, ...]:
    by_name = select(departments).order_by(departments.c.name_key)
    return rows.listed(work, Department, by_name, request)


def remove_department(work: Work, request: RemoveDepartment) -> None:
    rows.delete(work, departments, request.department_id)
