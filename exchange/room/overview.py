"""A lesson at a glance, and its timeline."""

from engine.terms import SessionStatus
from exchange import control
from exchange.models import Session
from exchange.room import asking
from exchange.room.timeline import cues_of
from exchange.scenarios.briefing import rendered
from exchange.scenarios.plans import plan_of, scenario_of
from exchange.wire.room_views import Room, RoomTimeline
from exchange.wire.text import time_text


def room(session: Session) -> Room:
    clock, outline, plan = control.clock(session.id), asking.outline(session.id), plan_of(session)
    return Room(
        clock=clock,
        title=plan.title if plan else "",
        starts_at=time_text(session.starts_at),
        ends_at=time_text(plan.ends_at) if plan else None,
        code=session.code if session.joinable and clock.status is not SessionStatus.ENDED else None,
        phases=outline.phases,
        symbols=outline.symbols,
        underlyings=outline.underlyings,
        revision=outline.revision,
        requests=outline.requests,
    )


def timeline(session: Session) -> RoomTimeline:
    scenario = scenario_of(session)
    notes = rendered(scenario.notes) if scenario else ""
    return RoomTimeline(notes, cues_of(asking.lesson(session.id), plan_of(session)))
