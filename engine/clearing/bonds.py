"""The yield of a bond future's basket, and the notional bond's price. Yields are in per cent."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from engine.clearing.records import Bond
from engine.options.valuation import WHOLE, rounded
from engine.products.months import Month
from engine.rejection import Rejection
from engine.terms import RejectCode
from engine.values import PERCENT, PRICE_SCALE, Price, divide, format_price

NOTIONAL_COUPON = Fraction(6, 100)
DISCARDED = 2  # of the highest mid prices, and of the lowest
NEW_BOND_PERCENT = {1: 100, 2: 60, 3: 40}  # by the size of the basket
NEW_BOND_PERCENT_OF_MORE = 30
MAX_BONDS = 20
MAX_MIDS = 50
MAX_YEARS = 50
_HALVINGS = 60


def notional_price(basket: Price, years: int) -> Fraction:
    rate = Fraction(basket, WHOLE)
    discount = (1 + rate / 2) ** (-2 * years)
    return 100 * (NOTIONAL_COUPON / rate * (1 - discount) + discount)


def basket_yield(bonds: Sequence[Bond], day: date) -> Price:
    """Bonds weigh equally, apart from a new one."""
    _check(bonds, day)
    old = [bond_yield(each, day) for each in bonds if not each.new]
    new = [bond_yield(each, day) for each in bonds if each.new]
    if not old:
        return new[0]
    share = NEW_BOND_PERCENT.get(len(bonds), NEW_BOND_PERCENT_OF_MORE) if new else 0
    return Price(divide(share * sum(new) * len(old) + (100 - share) * sum(old), 100 * len(old)))


def check_eligible(bonds: Sequence[Bond], month: Month, years: int) -> None:
    """As the month starts, each has the notional term to run, give or take half a year.

    From ten years, it is give or take a whole one.
    """
    leeway = 12 if years >= 10 else 6
    first, last = (month.plus(12 * years + way * leeway).first_day for way in (-1, 1))
    for bond in bonds:
        if not first <= bond.matures <= last:
            raise _refuse(
                f"An eligible bond matures from {first} to {last}, not on {bond.matures}."
            )


def bond_yield(bond: Bond, day: date) -> Price:
    """At the mean of the middle prices, which are clean. Coupons are half-yearly, actual/actual."""
    mids = sorted(bond.mids)
    kept = mids[DISCARDED:-DISCARDED] or mids
    coupons = 1
    while _coupon_day(bond, coupons) > day:
        coupons += 1
    last, coming = _coupon_day(bond, coupons), _coupon_day(bond, coupons - 1)
    wait, coupon = (coming - day) / (coming - last), bond.coupon / PERCENT / 2
    paid = sum(kept) / len(kept) / PRICE_SCALE + coupon * (1 - wait)
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS):
        rate = (low + high) / 2
        discounts = [(1 + rate / 2) ** -(wait + n) for n in range(coupons)]
        too_low = coupon * sum(discounts) + 100 * discounts[-1] > paid
        low, high = (rate, high) if too_low else (low, rate)
    found = rounded(100 * low)
    if not 0 < found < WHOLE:
        raise _refuse(
            f"The {format_price(bond.coupon)}% bond of {bond.matures} has no yield from 0 to "
            "100% at those prices."
        )
    return found


def _coupon_day(bond: Bond, before_maturity: int) -> date:
    month = Month(bond.matures.year, bond.matures.month).plus(-6 * before_maturity)
    return month.first_day.replace(
        day=min(bond.matures.day, monthrange(month.year, month.month)[1])
    )


def _check(bonds: Sequence[Bond], day: date) -> None:
    if not 1 <= len(bonds) <= MAX_BONDS:
        raise _refuse(f"A basket has 1 to {MAX_BONDS} bonds, not {len(bonds)}.")
    if sum(each.new for each in bonds) > 1:
        raise _refuse("A basket has at most one new bond.")
    for bond in bonds:
        if not day < bond.matures or bond.matures.year > day.year + MAX_YEARS:
            raise _refuse(
                f"A bond matures within {MAX_YEARS} years of {day}, not on {bond.matures}."
            )
        if not 0 <= bond.coupon <= 50 * PERCENT:
            raise _refuse(f"A coupon is from 0 to 50%, not {format_price(bond.coupon)}.")
        if not 1 <= len(bond.mids) <= MAX_MIDS or min(bond.mids) <= 0:
            raise _refuse(f"A bond has 1 to {MAX_MIDS} mid prices, each above zero.")


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
