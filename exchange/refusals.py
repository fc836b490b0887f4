"""Why a request was not carried out: a stable code, and a sentence for a person."""

from django.db import DatabaseError

_STATUSES = {
    "forbidden": 403,
    "read_only": 403,
    "not_found": 404,
    "conflict": 409,
    "too_large": 413,
    "throttle": 429,
    "internal": 500,
    "storage": 503,
    "unavailable": 503,
}


class Refused(Exception):
    def __init__(self, code: str, detail: str) -> None:
        super().__init__(code, detail)
        self.code = code
        self.detail = detail

    @property
    def status(self) -> int:
        return _STATUSES.get(self.code, 400)


def invalid(detail: str) -> Refused:
    return Refused("invalid", detail)


def not_found(detail: str) -> Refused:
    return Refused("not_found", detail)


class LeaseLost(Exception):
    """The write did not happen or, if the connection broke, nobody here can know if it did."""


def fault() -> Refused:
    detail = "A fault in Lantai stopped this, and nothing changed. The server's log has the cause."
    return Refused("internal", detail)


def unstorable() -> Refused:
    """PostgreSQL refuses values that SQLite would take."""
    return invalid("Some text has a null character or is too long, or a number is too large.")


def storage_failed(error: DatabaseError) -> Refused:
    cause = "The database is busy" if "locked" in str(error) else "The server's disk may be full"
    if hasattr(error.__cause__, "sqlstate"):  # PostgreSQL's errors name hosts and users
        return Refused(
            "storage",
            "The database can't be used just now, and the server's log says why. "
            "Everything already acknowledged is safe.",
        )
    return Refused(
        "storage",
        f"{cause}: Lantai can't write to it ({error}). Nothing new is taken until it can, "
        "and everything already acknowledged is safe.",
    )
