from concurrent.futures import Future

import pytest

from exchange.cluster.in_flight import InFlight
from exchange.cluster.leases import Grant
from exchange.host import messages
from tests.exchange.host.rig import order

NAMED, UNNAMED = order("buy", 1, "1600", client_id="k"), order("buy", 1, "1600")


@pytest.fixture
def sent():
    return []


@pytest.fixture
def flight(sent):
    """Four requests have gone to host a."""
    made = InFlight(lambda host, item: sent.append((host, item)), lambda: 0.0)
    assert not made.add(1, NAMED, Future())
    made.route(1, Grant("a", 1))
    assert all(made.add(1, e, Future()) for e in (UNNAMED, messages.Skip(), messages.ReadClock()))
    return made


def numbers(sent, to):
    return [item.number for host, item in sent if host == to]


def test_after_a_takeover_only_what_is_safe_twice_goes_again(flight, sent):
    in_doubt = flight.route(1, Grant("b", 2))
    assert [each.message for each in in_doubt] == [UNNAMED, messages.Skip()]
    assert (numbers(sent, "a"), numbers(sent, "b")) == ([1, 2, 3, 4], [1, 4])


def test_a_batch_goes_again_only_if_each_of_its_requests_could(flight):
    batches = [messages.Batch((NAMED, NAMED)), messages.Batch((NAMED, UNNAMED))]
    for each in batches:
        flight.add(1, each, Future())
    assert [each.message for each in flight.route(1, Grant("b", 2))][2:] == batches[1:]


def test_an_answer_from_a_host_that_woke_late_is_not_taken(flight, sent):
    flight.route(1, Grant("b", 2))
    assert flight.answered(sent[3][1]) is None
    assert flight.answered(sent[-1][1]).message == messages.ReadClock()
    assert flight.answered(sent[-1][1]) is None


def test_what_a_host_hands_back_goes_to_the_next_in_order(flight, sent):
    flight.answered(sent[0][1])
    flight.bounced(sent[1][1])
    assert not flight.add(1, UNNAMED, Future())
    assert flight.route(1, Grant("a", 1)) == []  # it is still stopping
    assert flight.route(1, Grant("b", 2)) == []
    assert (numbers(sent, "a"), numbers(sent, "b")) == ([1, 2, 3, 4], [2, 3, 4, 5])


def test_an_emptied_redis_is_like_a_takeover_by_the_same_host(flight, sent):
    assert flight.route(1, Grant("a", 1)) == []
    assert len(flight.route(1, Grant("a", 1), afresh=True)) == 2
    assert (numbers(sent, "a"), flight.size) == ([1, 2, 3, 4, 1, 4], 2)
