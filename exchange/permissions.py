"""Who may use a route, a socket message or a stream. Each states one of these as its `needs`."""

from collections.abc import Callable
from enum import StrEnum
from typing import Protocol, TypeVar

View = TypeVar("View", bound=Callable[..., object])


class Permission(StrEnum):
    """From `MEMBER` on, it is held in the one session that the address names."""

    ANYONE = "anyone"
    SIGNED_IN = "signed-in"
    STAFF = "staff"  # an instructor of any session
    SUPERUSER = "superuser"
    MEMBER = "member"  # with an account or a role, or its instructor
    DEALER = "dealer"  # with an account
    DESK = "desk"  # the operator or a risk officer
    RISK_OFFICER = "risk-officer"  # of any broker, or the instructor
    OPERATOR = "operator"  # or the instructor
    INSTRUCTOR = "instructor"


class _Mark(Protocol):
    def __call__(self, view: View) -> View: ...


def states(permission: Permission) -> _Mark:
    """Says what a page's view needs. The view checks it, and a test holds it to its word."""

    def mark(view: View) -> View:
        view.needs = permission  # type: ignore[attr-defined]
        return view

    return mark
