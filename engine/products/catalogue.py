"""The products that a new session can list."""

import re

from msgspec.structs import replace

from engine.products.product import (
    AsUnderlying,
    CycleAndOthers,
    DayOfMonth,
    DutyTerms,
    Group,
    HkatsTerms,
    Hours,
    IndexLimits,
    LastBusinessDay,
    NthWeekday,
    OptionTerms,
    Product,
    SerialThenCycle,
    SerialThenWithin,
    Settles,
    SteppedLimits,
    StrikeGap,
    StrikeLadder,
    WideningLimits,
    Widest,
)
from engine.times import time_of_day
from engine.values import PERCENT, Money, Percent, Price, parse_price

QUARTERLY = (3, 6, 9, 12)
ODD = (1, 3, 5, 7, 9, 11)
EVEN = (2, 4, 6, 8, 10, 12)
WEDNESDAY = 2


def _price(text: str) -> Price:
    price = parse_price(text)
    assert not isinstance(price, str)
    return price


def _hours(times: str) -> Hours:
    return Hours(*(time_of_day(*map(int, time.split(":"))) for time in times.split()))


def _strikes(each_side: int, gaps: dict[str, str]) -> StrikeLadder:
    return StrikeLadder(each_side, tuple(StrikeGap(_price(s), _price(g)) for s, g in gaps.items()))


def _option_on(future: Product, name: str, tick: str, terms: OptionTerms) -> Product:
    return replace(
        future,
        code="O" + future.code[1:],
        name=name,
        size=f"One {future.code}",
        tick=_price(tick),
        months=AsUnderlying(),
        limits=None,
        band=50,
        protection=2,
        settles=Settles.FUTURE,
        option=terms,
    )


FKLI = Product(
    code="FKLI",
    name="FBM KLCI futures",
    size="The FBM KLCI index",
    venue="bmd",
    currency="MYR",
    point_value=Money(50_00),
    tick=_price("0.5"),
    max_quantity=500,
    hours=_hours("8:15 8:45 12:45 14:00 14:30 17:15 17:30"),
    months=SerialThenCycle(serial=2, cycle=QUARTERLY, cycled=2),
    last_day=LastBusinessDay(),
    limits=IndexLimits(percent=20, free_days=5),
    band=80,
    protection=40,
    spike=100,
    reserve_band=3,
)

OKLI = _option_on(
    FKLI,
    "FBM KLCI options",
    "0.1",
    OptionTerms("FKLI", Percent(15 * PERCENT), _strikes(6, {"0": "10"}), _strikes(3, {"0": "20"})),
)

FCPO = replace(
    FKLI,
    code="FCPO",
    name="Crude palm oil futures",
    size="25 tonnes of crude palm oil",
    group=Group.COMMODITIES,
    point_value=Money(25_00),
    tick=_price("1"),
    hours=_hours("10:00 10:30 12:30 14:30 15:00 18:00 18:15"),
    months=SerialThenWithin(serial=6, cycle=ODD, within=23),
    last_day=DayOfMonth(15),
    last_time=time_of_day(12),
    limits=WideningLimits(percent=10, wider=15, months=3),
    settles=Settles.DELIVERY,
)

OCPO = replace(
    _option_on(
        FCPO,
        "Crude palm oil options",
        "0.5",
        OptionTerms("FCPO", Percent(25 * PERCENT), _strikes(5, {"0": "50"}), cabinet_at_zero=True),
    ),
    last_day=DayOfMonth(10, months_before=2),
    last_time=None,
)

FUPO = replace(
    FCPO,
    code="FUPO",
    name="USD crude palm oil futures",
    currency="USD",
    tick=_price("0.25"),
    band=96,
    protection=48,
    spike=120,
    no_cancellation=120,
    settles=Settles.CASH,
)

FPKO = replace(
    FCPO,
    code="FPKO",
    name="Palm kernel oil futures",
    size="25 tonnes of palm kernel oil",
    hours=_hours("10:00 10:30 12:30 14:30 15:00 18:05 18:20"),
    months=SerialThenWithin(serial=6, cycle=ODD, within=11),
    last_time=time_of_day(12, 5),
    limits=SteppedLimits(steps=(_price("100"), _price("150"), _price("200")), months=3),
)

FGLD = replace(
    FKLI,
    code="FGLD",
    name="Gold futures",
    size="100 grams of gold",
    group=Group.COMMODITIES,
    point_value=Money(100_00),
    tick=_price("0.05"),
    hours=_hours("8:30 9:00 12:30 14:00 14:30 19:00 19:15"),
    months=SerialThenWithin(serial=4, cycle=EVEN, within=11),
    last_day=LastBusinessDay(london=True),
    limits=WideningLimits(percent=10, wider=20, months=0),
)

FKB3 = replace(
    FKLI,
    code="FKB3",
    name="3-month KLIBOR futures",
    size="RM1,000,000 for three months, quoted as 100 minus the rate",
    group=Group.RATES,
    point_value=Money(2500_00),
    tick=_price("0.01"),
    hours=_hours("8:30 9:00 12:30 14:00 14:30 17:00 17:15"),
    months=CycleAndOthers(cycle=QUARTERLY, cycled=20, others=2),
    last_day=NthWeekday(3, WEDNESDAY),
    last_time=time_of_day(11),
    limits=None,
    strips=True,
)


def _bond_future(code: str, years: int) -> Product:
    return replace(
        FKB3,
        code=code,
        name=f"{years}-year government bond futures",
        size=f"RM100,000 of a {years}-year government bond with a 6% coupon",
        point_value=Money(1000_00),
        months=SerialThenCycle(serial=0, cycle=QUARTERLY, cycled=4),
        strips=False,
    )


EF3 = replace(
    _bond_future("EF3", 3),
    name="3-year Exchange Fund Note futures",
    size="HKD1,000,000 of a 3-year Exchange Fund Note with a 6% coupon",
    venue="hkats",
    currency="HKD",
    point_value=Money(10_000_00),
    max_quantity=1000,
    hours=_hours("8:00 8:30 12:00 13:00 13:30 17:00 17:15"),
    last_day=NthWeekday(3, WEDNESDAY, days_before=2),
    settles=Settles.DELIVERY,
    hkats=HkatsTerms(),
    duty=DutyTerms(
        months=2,
        request_lots=50,
        continuous_lots=25,
        widest=(Widest(_price("0.15")),),
        widest_calendar=_price("0.25"),
        calendar_days=11,
        free=(
            (time_of_day(8, 30), time_of_day(8, 35)),
            (time_of_day(11, 30), time_of_day(12)),
            (time_of_day(13, 30), time_of_day(14)),
        ),
    ),
)

STOCK_OPTION_DUTY = DutyTerms(
    months=1,
    request_lots=5,
    continuous_lots=5,
    widest=(
        Widest(_price("0.20"), _price("2")),
        Widest(_price("0.40"), _price("5")),
        Widest(_price("1"), _price("10")),
        Widest(_price("1.50")),
    ),
)


def stock_products(letters: str, company: str) -> tuple[Product, Product]:
    """The future and the option on one company's shares."""
    future = replace(
        FKLI,
        code=f"F{letters}",
        name=f"{company} futures",
        size=f"1,000 shares of {company}",
        point_value=Money(1000_00),
        tick=_price("0.02"),
        limits=None,
    )
    strikes = _strikes(1, {"0": "0.25", "5": "0.50", "10": "1"})
    terms = OptionTerms(future.code, Percent(25 * PERCENT), strikes)
    option = _option_on(future, f"{company} options", "0.01", terms)
    return future, replace(option, size=future.size, settles=Settles.SHARES, duty=STOCK_OPTION_DUTY)


CATALOGUE = {
    product.code: product
    for product in (
        *(FKLI, OKLI, FCPO, OCPO, FUPO, FPKO, FGLD, FKB3),
        *(_bond_future("FMG3", 3), _bond_future("FMG5", 5), _bond_future("FMGA", 10)),
        # The companies are fictional.
        *stock_products("MER", "Meranti"),
        *stock_products("CEN", "Cengal"),
        EF3,
    )
}

# Round prices of about May 2012, for a session that is given no others.
USUAL_REFERENCES = {
    **{"FKLI": "1600", "FCPO": "3000", "FUPO": "960", "FPKO": "3500", "FGLD": "160"},
    **{"FKB3": "96.8", "FMG3": "108", "FMG5": "110", "FMGA": "120", "FMER": "5.24", "FCEN": "12"},
    "EF3": "110",
}


def family_of(code: str) -> tuple[Product, ...]:
    """A future and its option, by either's code. Any other F or O and 3 letters is a stock's."""
    if code in CATALOGUE:
        return tuple(each for each in CATALOGUE.values() if each.family == CATALOGUE[code].family)
    if re.fullmatch("[FO][A-Z]{3}", code) and f"F{code[1:]}" not in CATALOGUE:
        return stock_products(code[1:], code[1:])
    return ()
