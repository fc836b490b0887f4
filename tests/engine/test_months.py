"""Months and last trading days over ten years, against an oracle that uses none of the engine."""

import calendar
from datetime import date, timedelta
from functools import cache

import holidays
import pytest

from engine.commands import OpenMarket
from engine.config import MarketConfig, Reference
from engine.listing import list_contracts
from engine.market import Market
from engine.products.catalogue import CATALOGUE, FKB3, USUAL_REFERENCES
from engine.times import on, time_of_day, to_datetime
from engine.values import parse_price

FIRST, LAST = date(2012, 1, 1), date(2022, 1, 31)
MALAYSIA = frozenset(holidays.financial_holidays("XKLS", years=range(2011, 2029)))
LONDON = frozenset(holidays.country_holidays("GB", "ENG", years=range(2011, 2029)))

# What each product follows, and when it stops on its last day.
KINDS = {
    **dict.fromkeys(("FKLI", "OKLI", "FMER", "OMER", "FCEN", "OCEN"), ("index", "17:15")),
    **dict.fromkeys(("FCPO", "FUPO"), ("palm", "12:00")),
    **dict.fromkeys(("FMG3", "FMG5", "FMGA"), ("bond", "11:00")),
    "OCPO": ("palm option", "18:00"),
    "FPKO": ("kernel", "12:05"),
    "FGLD": ("gold", "19:00"),
    "FKB3": ("rate", "11:00"),
    "EF3": ("note", "11:00"),
}


def trades_on(day):
    return day.isoweekday() <= 5 and day not in MALAYSIA


@cache
def last_day(kind, serial):
    """A month's serial is 12 × its year, plus 0 for January."""
    year, month = divmod(serial - (2 if kind == "palm option" else 0), 12)
    days = [date(year, month + 1, n + 1) for n in range(calendar.monthrange(year, month + 1)[1])]
    business = list(filter(trades_on, days))
    wednesday = [day for day in days if day.strftime("%w") == "3"][2]
    if kind == "note":
        return [day for day in business if day < wednesday][-2]
    if kind in ("rate", "bond"):
        return min(day for day in business if day >= wednesday)
    latest = {"palm": 15, "kernel": 15, "palm option": 10}.get(kind, 31)
    return max(d for d in business if d.day <= latest and not (kind == "gold" and d in LONDON))


def months(kind, today):
    if kind == "palm option":
        return [each for each in months("palm", today) if last_day(kind, each) >= today]
    now = 12 * today.year + today.month - 1
    spot = now if last_day(kind, now) >= today else now + 1
    ahead = range(spot, spot + 61)
    quarterlies = [each for each in ahead if each % 12 in (2, 5, 8, 11)]
    if kind == "index":
        return [spot, spot + 1, *[each for each in quarterlies if each > spot + 1][:2]]
    if kind in ("bond", "note"):
        return quarterlies[:4]
    if kind == "rate":
        return sorted(
            quarterlies[:20] + [each for each in ahead[:4] if each not in quarterlies][:2]
        )
    in_a_row, reach, odd = {"palm": (6, 23, 1), "kernel": (6, 11, 1), "gold": (4, 11, 0)}[kind]
    return [n for n in ahead[: reach + 1] if n < spot + in_a_row or (n % 12 + 1) % 2 == odd]


def expected(code, today):
    kind, time = KINDS[code]
    return [
        (f"{code}{'FGHJKMNQUVXZ'[n % 12]}{n // 12 % 10}", f"{last_day(kind, n)} {time}")
        for n in months(kind, today)
    ]


def listed(market, code):
    found = market.months_of(code) or market.chains_of(code)
    assert all(to_datetime(each.ends_at).date() == each.last_day for each in found)
    return [(each.symbol, to_datetime(each.ends_at).isoformat(" ")[:16]) for each in found]


def board(day):
    market = Market()
    references = tuple(Reference(code, parse_price(p)) for code, p in USUAL_REFERENCES.items())
    config = MarketConfig(tuple(CATALOGUE.values()), references, tuple(MALAYSIA), tuple(LONDON))
    market.apply(OpenMarket(on(day), config))
    return market


def test_every_product_on_each_last_day_and_the_business_day_after_it_for_ten_years():
    assert KINDS.keys() == CATALOGUE.keys()
    every_day = (FIRST + timedelta(days=n) for n in range((LAST - FIRST).days))
    days = list(filter(trades_on, every_day))
    serials = range(12 * FIRST.year, 12 * LAST.year + 3)
    ends = {last_day(kind, serial) for kind, _ in KINDS.values() for serial in serials}
    market = board(FIRST)
    for before, day in zip([None, *days], days, strict=False):
        if before in ends or day in ends:
            market.day, market.time, market.events = day, on(day), []
            list_contracts(market)
            for code in CATALOGUE:
                assert listed(market, code) == expected(code, day), day


def test_a_running_market_lists_the_same_across_a_decades_end():
    market = board(date(2019, 12, 6))
    while market.day < date(2020, 2, 4):
        assert trades_on(market.day)
        for code in CATALOGUE:
            assert listed(market, code) == expected(code, market.day), market.day
        market.run_until(market.steps[-1].time)


@pytest.mark.parametrize(
    ("kind", "year", "month", "day"),
    [
        ("index", 2012, 8, 30),  # National Day is on the 31st
        ("gold", 2021, 5, 28),  # London's spring bank holiday is on the 31st
        ("index", 2021, 5, 31),
        ("palm", 2018, 6, 14),  # Hari Raya is on the 15th
        ("rate", 2020, 9, 17),  # Malaysia Day is on the third Wednesday
        ("note", 2019, 9, 13),  # Malaysia Day is on the Monday before the third Wednesday
    ],
)
def test_the_oracle_steps_around_real_holidays(kind, year, month, day):
    assert last_day(kind, 12 * year + month - 1) == date(year, month, day)


def test_a_month_stays_listed_however_far_holidays_push_its_last_day():
    market, wednesday = Market(), date(2012, 6, 20)
    closure = tuple(wednesday + timedelta(days=n) for n in range(70))
    config = MarketConfig((FKB3,), (Reference("FKB3", parse_price("96.8")),), closure)
    market.apply(OpenMarket(on(date(2012, 6, 19)), config))
    market.run_until(on(date(2012, 8, 29), time_of_day(10)))
    assert market.instruments["FKB3M2"].last_day == market.day
