"""A senseless setting is refused by name, and whatever is accepted can run."""

from datetime import date

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from engine.config import MarketConfig, Reference
from engine.events import Rejected
from engine.products import product as terms
from engine.products.catalogue import CATALOGUE, FCPO, FGLD, FKB3, FKLI, FPKO, OKLI
from engine.products.checks import SettingRefused, check_product
from engine.times import DAY, HOUR, MINUTE, on
from engine.values import MAX_PRICE, PERCENT
from tests.engine.floor import Floor

GAP = terms.StrikeGap


def changed(whole, path, value):
    first, _, rest = path.partition(".")
    return replace(whole, **{first: changed(getattr(whole, first), rest, value) if rest else value})


@pytest.mark.parametrize("code", CATALOGUE)
def test_the_catalogue_makes_sense(code):
    assert check_product(CATALOGUE[code]) is None


SENSELESS = [
    (FKLI, "code", ["F", "fkli", "1ABC", "FK LI", "ABCDEFGHI"]),
    (FKLI, "name", ["", " ", "x" * 81, "a\nb"]),
    (FKLI, "size", ["x" * 81]),
    (FKLI, "venue", ["moon"]),
    (FKLI, "currency", ["RM", "myr"]),
    (FKLI, "tick", [0, -1, 1, 1001_0000]),
    (FKLI, "point_value", [0, 100_000_01]),
    (FKLI, "max_quantity", [0, 10_001]),
    (FKLI, "band", [0, 1_000_001]),
    (FKLI, "protection", [-1, 1_000_001]),
    (FKLI, "spike", [0]),
    (FKLI, "no_cancellation", [0]),
    (FKLI, "hours.morning_pre_open", [0, 8 * HOUR + 1]),
    (FKLI, "hours.morning_open", [FKLI.hours.morning_pre_open]),
    (FKLI, "hours.afternoon_pre_open", [12 * HOUR]),
    (FKLI, "hours.closed", [17 * HOUR, DAY]),
    (FKLI, "last_time", [FKLI.hours.morning_open, 13 * HOUR, 18 * HOUR, 10 * HOUR + 1]),
    (FKLI, "months", [terms.AsUnderlying()]),
    (OKLI, "months", [FKLI.months]),
    (FKLI, "months.cycle", [(), (0,), (13,), (3, 3)]),
    (FKLI, "months.serial", [-1, 25]),
    (FKLI, "months.cycled", [-1, 33]),
    (FCPO, "months.serial", [0]),
    (FCPO, "months.within", [4, 108]),
    (FKB3, "months.others", [-1, 9]),
    (CATALOGUE["FMG5"], "months.cycled", [0, 37]),
    (FCPO, "last_day.day", [0, 29]),
    (FCPO, "last_day.months_before", [-1, 7]),
    (FKB3, "last_day.nth", [0, 5]),
    (FKB3, "last_day.weekday", [-1, 5]),
    (FKLI, "limits.percent", [0, 99]),
    (FKLI, "limits.free_days", [-1, 21]),
    (FCPO, "limits.wider", [10, 100]),
    (FCPO, "limits.months", [-1, 41]),
    (FGLD, "limits.cooling_off", [0, 61 * MINUTE]),
    (FGLD, "limits.reserve", [0, 61 * MINUTE]),
    (FGLD, "limits.late", [15 * MINUTE, 241 * MINUTE]),
    (FPKO, "limits.steps", [(), (5000,), (100_0000, 100_0000), (10**12,)]),
    (FPKO, "limits.months", [0]),
    (OKLI, "limits", [FKLI.limits]),
    (OKLI, "strips", [True]),
    (OKLI, "option.volatility", [PERCENT - 1, 301 * PERCENT]),
    (OKLI, "option.skew", [-51 * PERCENT, 51 * PERCENT]),
    (OKLI, "option.near_months", [-1]),
    (OKLI, "option.strikes.each_side", [-1, 26]),
    (OKLI, "option.strikes.gaps", [(), (GAP(0, 0),), (GAP(0, 50),), (GAP(100, 100),)]),
    (OKLI, "option.far_strikes.gaps", [(GAP(0, 200), GAP(300, 100)), (GAP(0, 200), GAP(0, 100))]),
]


@pytest.mark.parametrize(
    ("product", "path", "values"), SENSELESS, ids=[f"{p.code}.{path}" for p, path, _ in SENSELESS]
)
def test_a_senseless_setting_is_refused_by_name(product, path, values):
    for value in values:
        with pytest.raises(SettingRefused) as refused:
            check_product(changed(product, path, value))
        assert refused.value.setting == path
        assert path.rpartition(".")[2].replace("_", " ") in refused.value.detail


def struct(kind, *fields):
    """A pair is a range of whole numbers."""
    return st.builds(kind, *(st.integers(*f) if isinstance(f, tuple) else f for f in fields))


def minutes(least, most):
    return st.integers(least, most).map(lambda number: number * MINUTE)


def rising(values, least, most):
    return st.sets(values, min_size=least, max_size=most).map(sorted).map(tuple)


CYCLES, TICKS = rising(st.integers(1, 12), 1, 12), st.sampled_from([1, 2, 80, 1_000_000])
HOURS = rising(minutes(1, 1439), 7, 7).map(lambda times: terms.Hours(*times))
LAST_DAYS = (
    struct(terms.LastBusinessDay, st.booleans())
    | struct(terms.DayOfMonth, (1, 28), (0, 6))
    | struct(terms.NthWeekday, (1, 4), (0, 4))
)
MONTHS = (
    struct(terms.SerialThenCycle, (0, 4), CYCLES, (0, 8))
    | struct(terms.SerialThenWithin, (1, 4), CYCLES, (0, 14))
    | struct(terms.CycleAndOthers, CYCLES, (0, 8), (0, 3))
)
LIMITS = (
    st.none()
    | struct(terms.IndexLimits, (1, 98), (0, 20))
    | struct(terms.WideningLimits, (1, 9), (10, 99), (0, 3), *2 * [minutes(1, 9)], minutes(19, 240))
    | struct(terms.SteppedLimits, rising(st.integers(1, 10**9), 1, 3), (1, 40))
)
LADDERS = struct(
    terms.StrikeLadder,
    (0, 2),
    st.sampled_from([100, 2500, 10**6, 10**11]).map(lambda n: (GAP(0, n),)),
)
OPTIONS = struct(
    terms.OptionTerms,
    st.just("FKLI"),
    (PERCENT, 300 * PERCENT),
    LADDERS,
    st.none() | LADDERS,
    (0, 3),
    (-50 * PERCENT, 50 * PERCENT),
)


@st.composite
def products(draw, base, **own):
    hours = draw(st.just(base.hours) | HOURS)
    stops = [None, hours.morning_open + MINUTE, hours.morning_end, hours.afternoon_end]
    drawn = {
        "tick": st.sampled_from([1, 100, 300, 5000, 1000_0000]),
        "max_quantity": st.sampled_from([1, 500, 10_000]),
        "last_time": st.sampled_from(stops),
        "last_day": LAST_DAYS,
        "prevent_self_match": st.booleans(),
        **dict.fromkeys(("band", "protection", "spike", "no_cancellation"), TICKS),
        **own,
    }
    chosen = {name: draw(values) for name, values in drawn.items()}
    product = replace(base, hours=hours, point_value=100_00, **chosen)
    try:
        check_product(product)
    except SettingRefused:
        assume(False)
    return product


def test_the_highest_price_is_on_a_tick_that_does_not_divide_the_cap():
    strikes = terms.StrikeLadder(1, (GAP(0, MAX_PRICE),))
    option = replace(OKLI, tick=300, option=replace(OKLI.option, strikes=strikes))
    config = MarketConfig((FKLI, option), (Reference("FKLI", FKLI.tick),), interest_rate=0)
    floor = Floor(config, on(date(2012, 5, 21), 9 * HOUR)).run(hours=0.02)
    assert floor.of(Rejected) == []
    assert floor.market.instrument("OKLIM2 P10000000").bounds.upper == 9_999_999_9900


@settings(
    max_examples=40,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(
    future=products(FKLI, months=MONTHS, limits=LIMITS, strips=st.booleans()),
    option=products(OKLI, option=OPTIONS),
    ticks=st.sampled_from([1, 3, 100, 1000]),
    day=st.dates(date(2019, 11, 1), date(2020, 1, 31)),
)
def test_any_product_that_is_accepted_trades_for_days_and_through_an_expiry(
    future, option, ticks, day
):
    config = MarketConfig((future, option), (Reference("FKLI", ticks * future.tick),))
    last_day = Floor(config, on(day)).market.months_of("FKLI")[0].last_day
    floor = Floor(config, on(last_day) - DAY)
    for _ in range(3):
        floor.run_day()
    assert floor.of(Rejected) == []
    assert floor.market.months_of("FKLI")[0].last_day > last_day
