from collections import Counter
from datetime import date

import pytest

from engine.commands import OpenMarket
from engine.terms import SessionStatus
from engine.times import MINUTE
from exchange import control, gateway, people
from exchange.clearing.rules import listed_config, rules_of
from exchange.host.messages import Reconfigure
from exchange.host.writer import Writer
from exchange.models import Position, Session, User
from exchange.refusals import Refused
from exchange.scenarios import shipped
from exchange.scenarios.launching import add_heats, for_teams, launch, run_again
from exchange.scenarios.plans import plan_of
from tests.exchange.host.rig import Rig
from tests.exchange.scenarios.samples import EVERY_KEY, SMALL

ROLES = f"""{SMALL}
[[stocks]]
symbol = "MERANTI"
[[roles]]
name = "Broker"
share = 2
cash = 50000
client-account = true
limits = {{ net-position = 9 }}
holdings = {{ meranti = 700 }}
positions = {{ symbol = "FKLI", lots = -2 }}
[[roles]]
name = "local"
account-class = "local"
[[roles]]
name = "insider"
share = 0
[[news]]
headline = "Again"
at = "1m"
times = 3
every = "2m"
"""


@pytest.fixture
def teacher(db):
    return User.objects.create(username="teacher", is_staff=True)


def students(*names):
    return [User.objects.create(username=name) for name in names]


def seats(session):
    return [
        (each.name, each.role, each.team) for each in session.accounts.filter(for_clients=False)
    ]


@pytest.mark.parametrize("text", [EVERY_KEY, *map(shipped.text, shipped.names())], ids=len)
def test_a_session_opens_the_market_that_was_planned(teacher, text):
    session = Session.objects.get(id=launch(text, teacher, seed=5).id)
    plan = plan_of(session)
    assert plan is plan_of(session)
    opening = OpenMarket(plan.starts_at, plan.config, session.speed)
    assert control.opening(session, "teacher").command == opening
    assert rules_of(session, listed_config(session)) == plan.rules


def test_a_draft_that_has_left_its_scenario_does_not_start(teacher):
    session = launch(SMALL, teacher)
    session.start_date = date(2012, 6, 1)
    with pytest.raises(Refused, match="Launch the scenario again"):
        control.opening(session, "teacher")


def test_roles_go_by_their_shares_and_can_be_changed_before_the_start(teacher):
    dealers = students("a.client", *"abcde")
    session = launch(ROLES, teacher, dealers=dealers)
    assert Counter(role for _, role, _ in seats(session)) == {"Broker": 4, "local": 2}
    broker = people.change_role(session, dealers[1], "broker")
    assert (broker.cash, broker.net_position, broker.account_class) == (50000_00, 9, "client")
    [for_clients] = session.accounts.filter(dealer=dealers[1], for_clients=True)
    assert (for_clients.name, for_clients.cash) == ("a.client.2", None)

    people.change_role(session, dealers[1], "insider")
    [insider] = session.accounts.filter(dealer=dealers[1])
    assert (insider.role, insider.cash, insider.net_position) == ("insider", None, None)
    with pytest.raises(Refused, match="It has: Broker, local, insider"):
        people.change_role(session, dealers[1], "spy")


def test_cues_and_seats_come_once_across_restarts_and_the_last_ends_it(teacher):
    early, late = students("early", "late")
    rig = Rig()
    rig.session = session = launch(ROLES, teacher, dealers=[early])
    rig.ask(control.opening(session, "teacher"))
    rig.wait(200)
    rig.restart()
    people.enrol(session, late, "broker")
    rig.ask(Reconfigure())
    with pytest.raises(Refused, match="stays a Broker"):
        people.change_role(session, late, "local")
    rig.restart()
    rig.wait(0)
    rig.wait(500)
    gateway.attach(None)

    assert Session.objects.get(id=session.id).status is SessionStatus.ENDED
    writer = Writer(session.id)
    assert [each.time - session.starts_at for each in writer.market.lesson.news] == [
        minutes * MINUTE for minutes in (1, 3, 5)
    ]
    assert writer.market.lesson.cues_run == 4
    assert set(
        Position.objects.filter(session=session).values_list("account", "symbol", "quantity")
    ) == {
        *((name, "MERANTI", 700) for name in ("early", "late")),
        *((name, "FKLIK2", -2) for name in ("early", "late")),
        ("bot:clients", "FKLIK2", 4),
    }


def test_it_runs_again_in_heats_and_by_team(teacher):
    first = launch(ROLES, teacher, name="Week 1", seed=9, dealers=students(*"abcd"))
    first.accounts.filter(dealer__username="d").update(active=False)
    first.accounts.filter(dealer__username="a").update(team="Red")
    with pytest.raises(Refused, match="b, c are in no team"):
        for_teams(first)
    first.accounts.filter(team="").update(team="Blue")
    first.speed = 4

    again = run_again(first)
    assert (again.name, again.speed, plan_of(again)) == ("Week 1, again", 4, plan_of(first))
    assert seats(again) == [("a", "Broker", "Red"), ("b", "local", "Blue"), ("c", "Broker", "Blue")]

    second, third = add_heats(first, 2)
    [fourth] = add_heats(third, 1, same_seed=True)
    assert (fourth.name, fourth.heat_of, fourth.seed) == ("Week 1, heat 4", first, 9)
    assert len({first.seed, second.seed, third.seed}) == 3
    assert seats(second) == seats(again)
    [swapped] = add_heats(first, 1, rotate_roles=True)
    assert [role for _, role, _ in seats(swapped)] == ["local", "Broker", "Broker"]
    with pytest.raises(Refused, match="at most 20 heats"):
        add_heats(first, 16)

    blue, red = for_teams(first)
    assert (red.name, red.seed, seats(red)) == ("Week 1, Red", 9, [("a", "Broker", "Red")])
    assert seats(blue) == [("b", "Broker", "Blue"), ("c", "local", "Blue")]
