"""Corporate actions in the words that they are announced in."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.clearing.corporate import MOST_SHARES, WIDEST_RATIO
from engine.clearing.records import CorporateAction
from engine.products.checks import Checker, SettingRefused
from engine.products.stocks import Stock
from engine.values import PRICE_SCALE, Money, Price, divide, format_price


class ActionKind(StrEnum):
    BONUS = "bonus"
    RIGHTS = "rights"
    SPLIT = "split"
    CONSOLIDATION = "consolidation"
    DIVIDEND = "dividend"


class Announced(Struct, frozen=True):
    """A bonus or rights issue adds `shares` for every `held`. The other two swap them for those.

    `price` is that of each share of a rights issue. A `dividend` can go with any kind.
    """

    symbol: str
    ex_date: date
    kind: ActionKind
    shares: int | None = None
    held: int | None = None
    price: Price | None = None
    dividend: Price | None = None


_NAMES = {
    ActionKind.BONUS: "A bonus issue",
    ActionKind.RIGHTS: "A rights issue",
    ActionKind.SPLIT: "A split",
    ActionKind.CONSOLIDATION: "A consolidation",
    ActionKind.DIVIDEND: "A dividend",
}


def rights_cost(action: CorporateAction, shares: int) -> Money:
    """What the holder of so many shares pays, before any fraction is sold."""
    added = shares * (action.new - action.old)
    return Money(divide(added * action.rights_price * 100, action.old * PRICE_SCALE))


def action_of(asked: Announced, stock: Stock) -> CorporateAction:
    """`stock.reference` is its last price. Raises `SettingRefused`. The market checks the date."""
    kind, check = asked.kind, Checker(_NAMES[asked.kind])
    needed = dict.fromkeys(("shares", "held"), kind is not ActionKind.DIVIDEND)
    for name, wanted in (needed | {"price": kind is ActionKind.RIGHTS}).items():
        given = getattr(asked, name) is not None
        check.that(given == wanted, name, "must be given" if wanted else "must be left out")
    if not (asked.dividend or needed["shares"]):
        raise SettingRefused("dividend", "A dividend must be above zero.")
    shares, held = (1 if each is None else each for each in (asked.shares, asked.held))
    check.within("shares", shares, 1, MOST_SHARES)
    check.within("held", held, 1, MOST_SHARES)
    check.that(
        kind is not ActionKind.SPLIT or shares > held, "shares", "must be more than those held"
    )
    fewer = kind is not ActionKind.CONSOLIDATION or shares < held
    check.that(fewer, "shares", "must be fewer than those held")
    for name, least, what in (
        ("price", 1, "A rights issue's price"),
        ("dividend", 0, "A dividend"),
    ):
        if (price := getattr(asked, name)) is not None and not least <= price < stock.reference:
            last = format_price(stock.reference, 2)
            raise SettingRefused(name, f"{what} is above 0 and below the stock's price, {last}.")
    new = held + shares if kind in (ActionKind.BONUS, ActionKind.RIGHTS) else shares
    fits = max(held, new) <= min(MOST_SHARES, min(held, new) * WIDEST_RATIO)
    most = f"leave at most {MOST_SHARES:,}, and change a holding at most {WIDEST_RATIO}-fold"
    check.that(fits, "shares", f"must {most}")
    prices = (asked.price or Price(0), asked.dividend or Price(0))
    return CorporateAction(stock.symbol, asked.ex_date, held, new, *prices)
