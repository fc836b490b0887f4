"""Leasing sessions to hosts, by PostgreSQL's clock alone.

Each change is one statement in no transaction, so a process that freezes holds no lock by it.
"""

from collections.abc import Collection, Sequence
from typing import Any

from django.db import connection
from msgspec import Struct

from engine.terms import SessionStatus
from exchange.models.sessions import UNFINISHED

LEASE = 4.0  # seconds without a renewal, after which another host may strike one off

_EXPIRY = f"now() + interval '{LEASE} seconds'"
_LOAD = "(SELECT count(*) FROM exchange_lease WHERE holder = h.name)"
_HOLDERS = """
    SELECT s.id, h.name, coalesce(l.fence, 0) FROM exchange_session s
    LEFT JOIN exchange_lease l ON l.session_id = s.id
    LEFT JOIN exchange_livehost h ON h.name = l.holder
"""


class Grant(Struct, frozen=True):
    """A session's lease. It is free if it has no `holder`."""

    holder: str | None
    fence: int


def enrol(name: str) -> None:
    _run(f"INSERT INTO exchange_livehost (name, expires_at) VALUES (%s, {_EXPIRY})", name)


def renew(name: str) -> bool:
    """False if the host has been struck off."""
    sql = f"UPDATE exchange_livehost SET expires_at = {_EXPIRY} WHERE name = %s RETURNING name"
    return bool(_run(sql, name))


def strike_off(name: str | None = None) -> list[str]:
    """One host, or every one that has expired. That frees its leases.

    Its connections are ended too, since one that froze in a commit would hold its session's lock.
    """
    sql = """
        WITH gone AS (
            DELETE FROM exchange_livehost WHERE coalesce(name = %s, expires_at < now())
            RETURNING name
        )
        SELECT name, (
            SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
            WHERE application_name = gone.name AND pid <> pg_backend_pid()
                AND usename = current_user AND datname = current_database()
        ) FROM gone
    """
    return [gone for gone, _ in _run(sql, name)]


def loads() -> dict[str, int]:
    """How many leases each host has that is in time."""
    return dict(_run(f"SELECT name, {_LOAD} FROM exchange_livehost h WHERE expires_at > now()"))


def grants(session_ids: Collection[int]) -> dict[int, Grant]:
    """A session that does not exist is left out."""
    sql = f"{_HOLDERS} WHERE s.id = ANY(%s) AND NOT starts_with(s.slug, %s)"
    return _by_session(_run(sql, list(session_ids), UNFINISHED))


def running() -> dict[int, Grant]:
    sql = f"{_HOLDERS} JOIN exchange_progress p ON p.session_id = s.id WHERE p.status = %s"
    return _by_session(_run(sql, SessionStatus.RUNNING.value))


def place(session_id: int, free: Grant) -> Grant | None:
    """Lease it to the host that has the fewest, unless there is none or somebody was quicker.

    Not during a commit that the last holder has begun, so the next one reads a whole journal.
    It never waits for that: its caller has other leases to renew, or other requests to route.
    """
    assert free.holder is None
    sql = f"""
        INSERT INTO exchange_lease AS l (session_id, holder, fence)
        SELECT s.id, h.name, 1 FROM exchange_session s, exchange_livehost h
        WHERE s.id = %s AND h.expires_at > now() AND (
            NOT EXISTS (SELECT FROM exchange_lease WHERE session_id = s.id)
            OR EXISTS (SELECT FROM exchange_lease WHERE session_id = s.id FOR UPDATE SKIP LOCKED)
        ) ORDER BY {_LOAD}, random() LIMIT 1
        ON CONFLICT (session_id) DO UPDATE SET holder = EXCLUDED.holder, fence = l.fence + 1
        WHERE l.fence = %s RETURNING holder, fence
    """
    return next((Grant(*row) for row in _run(sql, session_id, free.fence)), None)


def release(session_id: int, fence: int) -> None:
    sql = "UPDATE exchange_lease SET holder = '' WHERE session_id = %s AND fence = %s"
    _run(sql, session_id, fence)


def hold(session_id: int, fence: int) -> bool:
    """In a transaction: whether this is still the lease. If so, it stays so until the end."""
    sql = "SELECT 1 FROM exchange_lease WHERE session_id = %s AND fence = %s FOR SHARE"
    return bool(_run(sql, session_id, fence))


def _by_session(rows: Sequence[tuple[int, str | None, int]]) -> dict[int, Grant]:
    return {session_id: Grant(holder, fence) for session_id, holder, fence in rows}


def _run(sql: str, *values: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, values)
        return list(cursor.fetchall()) if cursor.description else []
