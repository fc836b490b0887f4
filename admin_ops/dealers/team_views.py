"""Teams and roles: by hand, or dealt at random."""

from collections import Counter

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.template.defaultfilters import pluralize

from admin_ops.pages import finish, session_page, show
from exchange.models import Session
from exchange.refusals import Refused, invalid
from exchange.room.seating import Seat, seats_of
from exchange.roster import teams
from exchange.roster.students import LONGEST_TEAM
from exchange.scenarios.plans import plan_of
from exchange.wire.roster_shapes import MOST_TEAMS, Placing

SEATS_A_PAGE = 400  # each has two fields, and Django reads 1,000 in a form


@session_page
def edit(request: HttpRequest, session: Session) -> HttpResponse:
    seats = sorted(seats_of(session), key=lambda seat: (seat.person.casefold(), seat.name))
    if request.method == "POST":
        try:
            done = _change(session, seats, request.POST)
            response = finish(request, session, done, "admin:session_teams")
            response["Location"] = request.get_full_path()
            return response
        except Refused as refusal:
            messages.error(request, f"Nothing changed. {refusal.detail}")
    plan, page = plan_of(session), Paginator(seats, SEATS_A_PAGE).get_page(request.GET.get("page"))
    active = [each.first for each in seats if each.active]
    context = {
        "page": page,
        "rows": [(seat, _typed(seat, request.POST)) for seat in page],
        "roles": [each.name for each in plan.roles] if plan else [],
        "teams": sorted(Counter(each.team for each in active if each.team).items()),
        "held": sorted(Counter(each.role for each in active if each.role).items()),
        "teamless": sum(not each.team for each in active),
        "most_teams": min(MOST_TEAMS, len(active)),
        "longest_team": LONGEST_TEAM,
    }
    return show(request, session, "admin_ops/roster/teams.html", "Teams and roles", **context)


def _change(session: Session, seats: list[Seat], posted: QueryDict) -> str:
    match posted.dict():
        case {"action": "deal", "count": str(count)}:
            number = int(count) if count.isdecimal() and len(count) < 9 else 0
            teams.deal(session, number)
            return f"Dealt the class into {number} team{pluralize(number)}."
        case {"action": "clear"}:
            teams.place(session, [Placing(seat.name, "") for seat in seats])
            return "Took everybody out of their teams."
        case {"action": "save"}:
            changed = teams.place(session, [_typed(seat, posted) for seat in seats])
            return f"Changed {changed} dealer{pluralize(changed)}."
    raise invalid("That is not something that can be done to the teams.")


def _typed(seat: Seat, posted: QueryDict) -> Placing:
    """As it stands, but for what was sent."""
    first = seat.first
    team, role = posted.get(f"team-{first.id}", first.team), posted.get(f"role-{first.id}")
    return Placing(seat.name, team, role or first.role)
