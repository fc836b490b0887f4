"""Which strikes an option month lists around its future's price."""

from engine.products.product import OptionTerms, StrikeGap, StrikeLadder
from engine.values import PRICE_SCALE, Price


def strikes_around(terms: OptionTerms, months_out: int, price: Price) -> list[Price]:
    """The strike nearest the price, a tie going up, and so many on each side."""
    far = terms.far_strikes if months_out >= terms.near_months else None
    ladder = far or terms.strikes
    below = _at_or_below(ladder, price)
    above = below + _gap_at(ladder, below).gap
    strikes = [below if below > 0 and price - below < above - price else above]
    for _ in range(ladder.each_side):
        lower = _at_or_below(ladder, strikes[0] - 1)
        strikes = [lower] * (lower > 0) + strikes + [strikes[-1] + _gap_at(ladder, strikes[-1]).gap]
    return list(map(Price, strikes))


def strike_decimals(terms: OptionTerms) -> int:
    ladders = (terms.strikes, terms.far_strikes or terms.strikes)
    return 2 if any(each.gap % PRICE_SCALE for ladder in ladders for each in ladder.gaps) else 0


def _gap_at(ladder: StrikeLadder, price: int) -> StrikeGap:
    return next(each for each in reversed(ladder.gaps) if each.start <= price)


def _at_or_below(ladder: StrikeLadder, price: int) -> int:
    step = _gap_at(ladder, price)
    return price - (price - step.start) % step.gap
