"""Making sessions from a scenario: once, again, in heats, or by team."""

from collections.abc import Iterable, Sequence

from django.db import transaction

from exchange import people, signals
from exchange.models import Account, Session, User
from exchange.models.sessions import new_seed
from exchange.refusals import invalid
from exchange.room.seating import seats_of
from exchange.scenarios.plans import plan_in, scenario_in
from exchange.scenarios.storing import fill_in, store_listings
from exchange.scenarios.syntax import text_of
from exchange.setup import check_session
from exchange.slugs import free_slug

LONGEST_NAME = 100
MOST_SEED = 2**31 - 1
MOST_HEATS = 20
MOST_TEAMS = 50
MOST_NAMED = 5


@transaction.atomic
def launch(
    text: bytes | str,
    instructor: User,
    *,
    name: str = "",
    seed: int | None = None,
    slug: str = "",
    dealers: Iterable[User] = (),
    heat_of: Session | None = None,
    practice_of: User | None = None,
) -> Session:
    """A draft, with its own copy of the text. Raises `Refused`, such as a `ScenarioFault`."""
    own, seed = text_of(text), new_seed() if seed is None else seed
    if not 0 <= seed <= MOST_SEED:
        raise invalid(f"A seed is from 0 to {MOST_SEED:,}.")
    scenario, plan = scenario_in(own), plan_in(own, seed)
    name = name or scenario.title
    session = Session(
        name=name,
        slug=slug or free_slug(name),
        instructor=instructor,
        scenario=own,
        seed=seed,
        heat_of=heat_of,
        practice_of=practice_of,
        joinable=practice_of is None,
    )
    fill_in(session, scenario, plan)
    check_session(session)
    session.save()
    store_listings(session, plan.config)
    for dealer in dealers:
        people.enrol(session, dealer)
    return session


def run_again(session: Session, *, name: str = "", seed: int | None = None) -> Session:
    """The same class in the same roles and teams, and the same seed unless another is given."""
    seed = session.seed if seed is None else seed
    return _copy(session, name or _named(session, "again"), seed, seats_in(session))


@transaction.atomic
def add_heats(
    first: Session, count: int, *, same_seed: bool = False, rotate_roles: bool = False
) -> list[Session]:
    """More rounds for the same class. Each is a `heat_of` the first."""
    first = first.heat_of or first
    before = first.heats.count() + 1
    if not 1 <= count <= MOST_HEATS - before:
        raise invalid(f"A lesson has at most {MOST_HEATS} heats, and this has {before} already.")
    heats, seats = [], seats_in(first)
    used = {first.seed, *first.heats.values_list("seed", flat=True)}
    for number in range(before, before + count):
        seed = first.seed
        while not same_seed and seed in used:
            seed = new_seed()
        used.add(seed)
        name = _named(first, f"heat {number + 1}")
        heats.append(_copy(first, name, seed, seats, heat_of=first, turn=number * rotate_roles))
    return heats


@transaction.atomic
def for_teams(session: Session) -> list[Session]:
    """A market of its own for each of the session's teams, all on its seed."""
    teams: dict[str, list[Account]] = {}
    for seat in seats_in(session):
        teams.setdefault(seat.team, []).append(seat)
    if left_out := teams.get(""):
        raise invalid(f"{in_no_team(left_out)} Put every dealer in one first.")
    if not 1 <= len(teams) <= MOST_TEAMS:
        raise invalid(f"This takes 1 to {MOST_TEAMS} teams, and the session has {len(teams)}.")
    return [
        _copy(session, _named(session, team), session.seed, seats, same_roles=False)
        for team, seats in sorted(teams.items())
    ]


def in_no_team(seats: Sequence[Account]) -> str:
    names = ", ".join(each.name for each in seats[:MOST_NAMED])
    more = f" and {len(seats) - MOST_NAMED} more" if len(seats) > MOST_NAMED else ""
    return f"{names}{more} {'is' if len(seats) == 1 else 'are'} in no team."


def seats_in(session: Session) -> list[Account]:
    """The first account of each dealer who is still in it."""
    return [each.first for each in seats_of(session) if each.first.active]


def seat_like(session: Session, seats: Sequence[tuple[Account, str]]) -> None:
    """Enrols each seat's dealer in its team, and in the role beside it if there is one.

    It writes in bulk, since no running market can journal while a class is being seated.
    """
    people.enrol_all(session, [(seat.dealer, role) for seat, role in seats])
    for team in {seat.team for seat, _ in seats} - {""}:
        dealers = [seat.dealer_id for seat, _ in seats if seat.team == team]
        session.accounts.filter(dealer__in=dealers).update(team=team)
    signals.session_changed(session)  # writing in bulk sends no signal


def _named(session: Session, ending: str) -> str:
    return f"{session.name[: LONGEST_NAME - len(ending) - 2]}, {ending}"


@transaction.atomic
def _copy(
    source: Session,
    name: str,
    seed: int,
    seats: Sequence[Account],
    *,
    heat_of: Session | None = None,
    same_roles: bool = True,
    turn: int = 0,
) -> Session:
    """With the instructor's changes to it. Each takes the role of the seat `turn` further on."""
    if not source.scenario:
        raise invalid(f"{source.name} has no scenario, so it can't be run again.")
    session = launch(source.scenario, source.instructor, name=name, seed=seed, heat_of=heat_of)
    for setting in (
        "speed",
        "depth",
        "longest_wait",
        "decide_automatically",
        "joinable",
        "clearing",
    ):
        setattr(session, setting, getattr(source, setting))
    session.save()
    roles = [seats[(at + turn) % len(seats)].role if same_roles else "" for at in range(len(seats))]
    seat_like(session, list(zip(seats, roles, strict=True)))
    return session
