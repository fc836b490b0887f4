"""What the control panel shows. It asks the host, so it is never called in a transaction."""

from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from admin_ops.panel.board import board
from admin_ops.panel.phases import phase_name
from admin_ops.panel.settings import readings
from admin_ops.panel.stocks import breaker_levels, stocks
from engine.session import MAX_SPEED
from engine.terms import SessionStatus
from exchange import control, queries
from exchange.clearing import runs
from exchange.cli import addresses
from exchange.clock_moves import MOST_DAYS_AHEAD
from exchange.models import ClearedDay, Session, Statement
from exchange.refusals import Refused

LATEST_NOTICES = 5
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1", "0.0.0.0", "::")


def panel(request: HttpRequest, session: Session) -> dict[str, Any]:
    origin, reachable = origin_of(request)
    return _market(session, request.GET.get("show", "")) | {
        "session": session,
        "dealers": session.accounts.filter(active=True).values("dealer").distinct().count(),
        "join_address": origin + reverse("join"),
        "reachable": reachable,
        "max_speed": MAX_SPEED,
        "failed_runs": runs.runs_of(session).filter(status=runs.Status.FAILED),
        "settled": _last_settlement(session),
    }


def _last_settlement(session: Session) -> dict[str, Any] | None:
    days = ClearedDay.objects.filter(session=session).order_by("day")
    if (day := days.values_list("day", flat=True).last()) is None:
        return None
    called = Statement.objects.filter(session=session, day=day, call__isnull=False)
    return {"day": day, "calls": called.count()}


def _market(session: Session, wanted: str) -> dict[str, Any]:
    try:
        clock = control.clock(session.id)
        under_way = clock.status in (SessionStatus.RUNNING, SessionStatus.PAUSED)
        faulted = bool(clock.notice) and control.is_faulted(session.id)
        traded = _traded(session.id, wanted) if under_way else {}
    except Refused as refusal:
        return {"status": session.status, "notice": refusal.detail}
    return traded | {
        "status": clock.status,
        "notice": clock.notice,
        "faulted": faulted,
        "clock": clock,
        "now": _wall_time(clock.time),
        "furthest": _wall_time(clock.time) + timedelta(days=MOST_DAYS_AHEAD),
        "next_at": clock.next_phase_at and _wall_time(clock.next_phase_at),
        "under_way": under_way,
        "next_phase": clock.next_phase and phase_name(clock.next_phase),
    }


def _traded(session_id: int, wanted: str) -> dict[str, Any]:
    products, overview = board(session_id, wanted), queries.overview(session_id)
    listed = stocks(session_id, overview, wanted, by_default=products is None)
    return {
        "board": products,
        "readings": readings(products.product) if products else [],
        "stocks": listed,
        "badges": list(dict.fromkeys([*(products.badges if products else []), *listed.badges])),
        "overview": overview,
        "levels": breaker_levels(overview.index),
        "notices": overview.notices[::-1][:LATEST_NOTICES],
    }


def _wall_time(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=None)


def origin_of(request: HttpRequest) -> tuple[str, bool]:
    """Where students reach the site, and whether they can from another machine."""
    origins, reachable = origins_of(request)
    return origins[0], reachable


def origins_of(request: HttpRequest) -> tuple[list[str], bool]:
    """A server on several networks has one for each."""
    origin = f"{request.scheme}://{request.get_host()}"
    if urlsplit(f"//{request.get_host()}").hostname not in _THIS_MACHINE:
        return [origin], True
    if "*" in settings.ALLOWED_HOSTS:  # serving a classroom, and opened on the server itself
        others = addresses.urls("0.0.0.0", int(request.get_port()))[1:]
        if others:
            return others, True
    return [origin], False
