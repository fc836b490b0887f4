"""What a dealer is told before a lesson: the brief, their role, and when it ends."""

from collections.abc import Iterator
from functools import cache, lru_cache

from django.urls import reverse
from markdown_it import MarkdownIt
from msgspec.structs import replace

from engine.account_terms import AccountTerms
from engine.commands import AssignTask
from engine.lesson.plan import Plan, Role
from exchange.access import Access
from exchange.models import Account, Session
from exchange.refusals import Refused
from exchange.room.aliases import seat_aliases, team_aliases
from exchange.room.seating import seats_of
from exchange.scenarios.plans import plan_of
from exchange.wire.lesson_views import Briefing, StartingPosition
from exchange.wire.text import price_text, time_text

_TOP_HEADING = 3  # the page has its own h1 and h2


def briefing_for(access: Access) -> Briefing:
    """For the seat that has the first of the caller's accounts."""
    session = Session.objects.get(id=access.session_id)
    seats = seats_of(session) if access.accounts else []
    seat = next((each for each in seats if access.accounts[0] in each.names), None)
    first = seat.first if seat else None
    briefing = Briefing(
        scenario=False,
        seat=first.name if first else None,
        role=first.role if first else "",
        team=first.team if first else "",
        client_accounts=[each.name for each in seat.accounts if each.for_clients] if seat else [],
    )
    if first and not session.practice_of_id:
        briefing.alias = seat_aliases(session, seats)[first.name]
        briefing.team_alias = team_aliases(session, seats).get(first.team, "")
    try:
        plan = plan_of(session)
    except Refused:  # the host goes on without it, and logs why
        plan = None
    return briefing if plan is None else _with_plan(briefing, plan, session.slug, first)


def _with_plan(briefing: Briefing, plan: Plan, slug: str, seat: Account | None) -> Briefing:
    role = (plan.role(seat.role) if seat else None) or Role("")
    return replace(
        briefing,
        scenario=True,
        title=plan.title,
        brief=rendered(plan.brief),
        role_brief=rendered(role.brief),
        positions=[
            StartingPosition(each.symbol, each.lots, price_text(each.price, 0))
            for each in role.positions
        ],
        symbol=next(_symbols(plan, role, briefing.seat or ""), None),
        ends_at=time_text(plan.ends_at),
        report=reverse("lesson-report", args=[slug, seat.name]) if seat else None,
        replay=reverse("replay", args=[slug]),
    )


def _symbols(plan: Plan, role: Role, seat: str) -> Iterator[str]:
    """Those that the seat will have business in."""
    terms = AccountTerms(role=role.name)
    tasks = (each.task for each in plan.cues if isinstance(each, AssignTask))
    yield from (each.symbol for each in tasks if each.to.includes(seat, terms))
    yield from (each.symbol for each in role.positions)


@lru_cache(maxsize=128)
def rendered(text: str) -> str:
    """A scenario may come from anybody, so its HTML stays text and it loads no picture."""
    markdown = _markdown()
    tokens = markdown.parse(text)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(max(int(token.tag[1]) + 1, _TOP_HEADING), 6)}"
        if style := token.attrs.pop("style", None):  # the content security policy allows none
            token.attrSet("class", str(style).removeprefix("text-align:"))
        for link in (each for each in token.children or () if each.type == "link_open"):
            link.attrs |= {"target": "_blank", "rel": "noopener noreferrer"}
    return str(markdown.renderer.render(tokens, markdown.options, {}))


@cache
def _markdown() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
