"""What a host relies on, and a script can't say: exact events, steps and the clock."""

from datetime import date

import msgspec
import pytest

from engine.commands import AdvanceClock, OpenMarket, PlaceOrder, RunStep
from engine.config import MarketConfig, Reference
from engine.day import PhaseChange, next_phase, step_command
from engine.events import OrderPlaced, Rejected, Traded
from engine.market import ClockError, Market
from engine.products.catalogue import FCPO, FKLI, OKLI
from engine.snapshot import take_snapshot
from engine.terms import OrderType, Phase, Side, Validity
from engine.times import on, time_of_day

FRIDAY, MONDAY = date(2012, 5, 18), date(2012, 5, 21)
NINE = on(FRIDAY, time_of_day(9))
PRICE = 1600_0000
CONFIG = MarketConfig((FKLI,), (Reference("FKLI", PRICE),))


def opened(time=NINE):
    market = Market()
    market.apply(OpenMarket(time, CONFIG))
    return market


def state(market):
    return msgspec.json.encode(take_snapshot(market))


def code_of(events):
    [event] = events
    assert isinstance(event, Rejected)
    return event.code


def test_a_trade_names_its_aggressor_and_flags_a_self_trade():
    market = opened()
    market.apply(PlaceOrder(NINE, "B", "FKLIM2", Side.BUY, 1, PRICE))
    market.apply(PlaceOrder(NINE, "A", "FKLIM2", Side.BUY, 1, PRICE))
    assert market.apply(PlaceOrder(NINE, "A", "FKLIM2", Side.SELL, 2, PRICE, label="x")) == [
        OrderPlaced(NINE, 3, "A", "FKLIM2", Side.SELL, 2, PRICE, label="x"),
        Traded(NINE, 1, "FKLIM2", PRICE, 1, 1, 3, "B", "A", Side.SELL),
        Traded(NINE, 2, "FKLIM2", PRICE, 1, 2, 3, "A", "A", Side.SELL, self_trade=True),
    ]


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        ({}, "order_type"),
        ({"price": PRICE, "trigger": PRICE}, "order_type"),
        ({"price": PRICE, "type": OrderType.MARKET}, "order_type"),
        ({"price": PRICE, "type": OrderType.STOP_LIMIT}, "order_type"),
        ({"price": PRICE, "validity": Validity.GTD}, "validity"),
        ({"price": PRICE, "expires_on": MONDAY}, "validity"),
    ],
)
def test_an_order_whose_fields_do_not_fit_together_is_rejected(terms, code):
    assert code_of(opened().apply(PlaceOrder(NINE, "A", "FKLIM2", Side.BUY, 1, **terms))) == code


@pytest.mark.parametrize(
    ("hour", "phase", "coming"),
    [
        (7, Phase.CLOSED, (on(FRIDAY, time_of_day(8, 15)), Phase.PRE_OPEN)),
        (9, Phase.OPEN, (on(FRIDAY, time_of_day(12, 45)), Phase.PAUSE)),
        (14, Phase.PRE_OPEN, (on(FRIDAY, time_of_day(14, 29, 30)), Phase.NO_CANCEL)),
        (20, Phase.CLOSED, (on(MONDAY, time_of_day(8, 15)), Phase.PRE_OPEN)),
        (34, Phase.CLOSED, (on(MONDAY, time_of_day(8, 15)), Phase.PRE_OPEN)),
    ],
)
def test_a_market_opens_at_any_time(hour, phase, coming):
    market = opened(on(FRIDAY, time_of_day(hour)))
    assert market.instruments["FKLIM2"].phase is phase
    assert next_phase(market) == PhaseChange(*coming, ("FKLI",))


def test_the_next_phase_names_every_product_or_month_that_changes():
    market, last_day = Market(), date(2012, 6, 15)
    references = (*CONFIG.references, Reference("FCPO", PRICE))
    config = MarketConfig((FKLI, OKLI, FCPO), references)
    market.apply(OpenMarket(on(last_day, time_of_day(11)), config))
    noon, lunch = on(last_day, time_of_day(12)), on(last_day, time_of_day(12, 45))
    assert next_phase(market) == PhaseChange(noon, Phase.CLOSED, ("FCPOM2",))
    assert next_phase(market, "OKLI") == PhaseChange(lunch, Phase.PAUSE, ("OKLI",))
    market.run_until(lunch - 1)
    assert next_phase(market) == PhaseChange(lunch, Phase.PAUSE, ("FKLI", "OKLI"))


def test_a_step_delivered_twice_or_early_does_nothing():
    market = opened()
    while market.day == FRIDAY:
        command = step_command(market)
        if market.time < command.time:
            assert market.apply(RunStep(market.time, command.step)) == []
        assert market.apply(command)
        after = state(market)
        assert market.apply(command) == []
        assert state(market) == after


@pytest.mark.parametrize("time", [NINE - 1, on(FRIDAY, time_of_day(12, 45)) + 1])
def test_the_clock_neither_goes_back_nor_passes_a_step(time):
    market = opened()
    before = state(market)
    with pytest.raises(ClockError):
        market.apply(AdvanceClock(time))
    assert state(market) == before


@pytest.mark.parametrize(
    "config",
    [
        MarketConfig((FKLI,)),
        MarketConfig((FKLI, FKLI), CONFIG.references),
        MarketConfig((), CONFIG.references),
        MarketConfig((FKLI,), (Reference("FKLI", PRICE + 1),)),
    ],
)
def test_a_bad_set_up_is_refused_and_a_good_one_can_follow_once(config):
    market = Market()
    assert code_of(market.apply(OpenMarket(NINE, config))) == "setting"
    market.apply(OpenMarket(NINE, CONFIG))
    assert state(market) == state(opened())
    assert code_of(market.apply(OpenMarket(NINE, CONFIG))) == "session"
