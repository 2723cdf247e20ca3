"""Reads and checks a library's policy, which is a TOML file. No code names a policy."""

import re
import tomllib
from decimal import Decimal
from functools import cached_property
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal, Self

from babel.numbers import get_currency_precision, is_currency
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from circulation.configuration import read_toml_text, unknown_key
from circulation.errors import PolicyError, problems
from circulation.money import Currency
from circulation.terms import OfflinePins
from circulation.text.folding import fold

LONGEST_POLICY = 100_000


def _or_unlimited(value: object) -> object:
    if isinstance(value, str) and value != "unlimited":
        raise ValueError('should be a whole number or "unlimited"')
    return None if value == "unlimited" else value


def _known_currency(code: str) -> str:
    if not is_currency(code):
        raise ValueError('should be an ISO 4217 code, such as "USD" or "EUR"')
    return code


Days = Annotated[int, Field(strict=True, ge=1, le=3650)]
Count = Annotated[int, Field(strict=True, ge=0, le=10_000)]
Amount = Annotated[Decimal, Field(ge=0)]
Switch = Annotated[bool, Field(strict=True)]
Unlimited = BeforeValidator(_or_unlimited)


class _PolicyTable(BaseModel):
    """A table of the policy's file, in which an unknown key is a mistake."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class MemberClass(_PolicyTable):
    """The terms for one class of members."""

    loan_limit: Count
    loan_days: Days
    renewals: Annotated[Count | None, Unlimited]
    renewal_days: Days | None = None
    also_called: tuple[str, ...] = ()


class LoanPolicy(_PolicyTable):
    """The `[loans]` table."""

    two_copies_of_a_title: Switch
    own_period: Literal["caps", "replaces"]
    longest_days: Annotated[Days | None, Unlimited]
    staff_may_choose_days: tuple[Days, ...] = ()


class RenewalPolicy(_PolicyTable):
    """The `[renewals]` table."""

    counted_from: Literal["today", "due_date"]
    last_day: Annotated[Annotated[int, Field(strict=True, ge=-365, le=3650)] | None, Unlimited]


class HoldPolicy(_PolicyTable):
    """The `[holds]` table."""

    per_copy: Annotated[Count | None, Unlimited]
    while_another_copy_is_available: Switch
    pickup_days: Days


class MembershipPolicy(_PolicyTable):
    """The `[membership]` table."""

    default_class: str
    years: Annotated[Annotated[int, Field(strict=True, ge=1, le=100)] | None, Unlimited]


class OverdueStep(_PolicyTable):
    """What happens, besides a notice, on the day a loan becomes this much overdue."""

    overdue_by: Days
    suspend_days: Days | None = None
    fine: Amount = Decimal(0)
    paid_whole: Switch = False
    exclude: Switch = False


class OverduePolicy(_PolicyTable):
    """The `[overdue]` table."""

    due_soon_days: Annotated[int, Field(strict=True, ge=0, le=365)]
    daily_fine: Amount = Decimal(0)
    block_when_overdue_by: Days | None = None
    block_when_owing_over: Amount | None = None
    steps: Annotated[tuple[OverdueStep, ...], Field(max_length=50)] = ()


class FinePolicy(_PolicyTable):
    """The `[fines]` table."""

    currency: Annotated[str, AfterValidator(_known_currency)]
    pay_within_days: Days


class LockoutPolicy(_PolicyTable):
    """The `[guesses]` table, which limits wrong PINs and passwords."""

    allowed: Annotated[int, Field(strict=True, ge=1, le=100)] = 5
    lock_minutes: Annotated[int, Field(strict=True, ge=1, le=10_080)] = 15


class HistoryPolicy(_PolicyTable):
    """The `[history]` table."""

    keep_days: Annotated[Annotated[int, Field(strict=True, ge=0, le=36_500)] | None, Unlimited]


class OfflinePolicy(_PolicyTable):
    """The `[offline]` table."""

    pins: OfflinePins = OfflinePins.ALL
    recent_days: Days = 90


class Policy(_PolicyTable):
    """All of a library's rules."""

    name: Annotated[str, Field(min_length=1, max_length=100)]
    classes: Annotated[dict[str, MemberClass], Field(min_length=1, max_length=200)]
    loans: LoanPolicy
    renewals: RenewalPolicy
    holds: HoldPolicy
    membership: MembershipPolicy
    overdue: OverduePolicy
    fines: FinePolicy
    guesses: LockoutPolicy = LockoutPolicy()
    history: HistoryPolicy = HistoryPolicy(keep_days=None)
    offline: OfflinePolicy = OfflinePolicy()

    @cached_property
    def currency(self) -> Currency:
        return Currency(self.fines.currency, get_currency_precision(self.fines.currency))

    @cached_property
    def daily_fine(self) -> int:
        return self.currency.minor(self.overdue.daily_fine)

    def class_called(self, spelling: str) -> str | None:
        """Gives the class that a person means by this, whatever its case, dots or spaces."""
        wanted = _class_key(spelling)
        for key in (wanted, wanted.removesuffix("s")):
            for name, member_class in self.classes.items():
                if key in map(_class_key, (name, *member_class.also_called)):
                    return name
        return None

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.membership.default_class not in self.classes:
            raise ValueError(
                f"membership.default_class: should be one of {', '.join(self.classes)}"
            )
        owners: dict[str, str] = {}
        for name, member_class in self.classes.items():
            if not re.fullmatch(r"\w[\w -]{0,39}", name):
                raise ValueError(f"classes.{name}: should be named with 1 to 40 letters or digits")
            for spelling in (name, *member_class.also_called):
                owner = owners.setdefault(_class_key(spelling), name)
                if owner != name:
                    raise ValueError(f'classes.{name}: "{spelling}" already names class {owner}')
        amounts = {
            "overdue.daily_fine": self.overdue.daily_fine,
            "overdue.block_when_owing_over": self.overdue.block_when_owing_over or Decimal(0),
        }
        before = 0
        for number, step in enumerate(self.overdue.steps, 1):
            if step.overdue_by <= before:
                raise ValueError(
                    f"overdue.steps.{number}.overdue_by: should be later than the step before"
                )
            before = step.overdue_by
            amounts[f"overdue.steps.{number}.fine"] = step.fine
        for key, amount in amounts.items():
            try:
                self.currency.minor(amount)
            except ValueError as error:
                raise ValueError(f"{key}: {error}") from None
        return self


def parse_policy(text: str, source: str = "The policy") -> Policy:
    try:
        written = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise PolicyError(f"{source} is not valid TOML: {error}") from None
    try:
        return Policy.model_validate(written)
    except ValidationError as error:
        lines = [
            f"{key}: {unknown_key(Policy, key) or message}".removeprefix(": ")
            for key, message in problems(error)
        ]
        raise PolicyError(f"{source} has mistakes:\n  " + "\n  ".join(lines)) from None


def ready_made() -> dict[str, str]:
    """Gives the name and the text of each policy that comes with Lendpoint."""
    folder = files("circulation") / "policies"
    return {
        entry.name.removesuffix(".toml"): entry.read_text("utf-8")
        for entry in sorted(folder.iterdir(), key=lambda entry: entry.name)
        if entry.name.endswith(".toml")
    }


def policy_text(name_or_file: str) -> str:
    """Gives the checked text of a ready-made policy or of a library's own file."""
    known = ready_made()
    if name_or_file in known:
        return known[name_or_file]
    path = Path(name_or_file)
    if not path.exists():
        raise PolicyError(f"{name_or_file} is neither a file nor one of {', '.join(known)}.")
    text = read_toml_text(path, LONGEST_POLICY)
    parse_policy(text, name_or_file)
    return text


def _class_key(spelling: str) -> str:
    return fold(spelling).replace(" ", "")
