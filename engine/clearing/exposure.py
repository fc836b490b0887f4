"""Where each account has positions or orders, so that no check looks through the whole market.

It is all worked out from the market's state, is in no snapshot, and changes no result.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

from engine.clearing.rules import HOME_CURRENCY, ClearingRules
from engine.instrument import Instrument
from engine.terms import Kind

if TYPE_CHECKING:
    from engine.state import MarketState


class Exposure:
    """While it has only ringgit futures with a fixed scan range, `plain` has the most margin that
    a lot of each can need.
    """

    __slots__ = ("contracts", "families", "plain")

    def __init__(self) -> None:
        self.contracts: set[Instrument] = set()
        self.families: dict[str, list[Instrument]] = {}
        self.plain: list[tuple[Instrument, int]] | None = []

    def add(self, market: MarketState, instrument: Instrument) -> None:
        if instrument in self.contracts or market.house is None:
            return
        self.contracts.add(instrument)
        self.families.setdefault(instrument.family, []).append(instrument)
        most = most_margin(market, market.house.rules, instrument)
        if most is None:
            self.plain = None
        elif self.plain is not None:
            self.plain.append((instrument, most))
        for part in instrument.parts:
            self.add(market, part)
        if instrument.stock is not None:
            self.add(market, market.stocks[instrument.stock.terms.symbol])

    def of_kind(self, *kinds: Kind) -> Iterable[Instrument]:
        return (each for family in self.families.values() for each in family if each.kind in kinds)


def most_margin(market: MarketState, rules: ClearingRules, future: Instrument) -> int | None:
    """None unless it is a ringgit future with a fixed scan range."""
    if future.kind is not Kind.FUTURE or future.product.currency != HOME_CURRENCY:
        return None
    terms = rules.products[future.product.code]
    if terms.scan_range is None:
        return None
    earlier = (each for each in market.months_of(future.family) if each.month < future.month)
    spot = terms.spot_charge * all(each.last_day <= market.day for each in earlier)  # by tonight
    return max(terms.scan_range, terms.spread_charge or 0) + spot


class Exposures:
    """`room` is the lots that an owner can surely add in a family before any limit is reached."""

    def __init__(self) -> None:
        self.by_account: defaultdict[str, Exposure] = defaultdict(Exposure)
        self.room: dict[tuple[str, str], int] = {}
        self._owned: dict[str, list[str]] | None = None

    def accounts_of(self, market: MarketState, owner: str) -> list[str]:
        if self._owned is None:
            self._owned = {}
            for name, terms in market.accounts.items():
                self._owned.setdefault(terms.owner or name, []).append(name)
        return self._owned.get(owner, []) + [owner] * (owner not in market.accounts)

    def terms_changed(self) -> None:
        self.room, self._owned = {}, None


def index_exposures(market: MarketState) -> None:
    """Afresh, after anything but an order has moved positions or changed the rules."""
    market.exposures = Exposures()
    if (house := market.house) is None:
        return
    exposures = market.exposures.by_account
    for instrument in market.instruments.values():
        for side in instrument.sides.values():
            for account in (account for account, lots in side.owned.items() if lots):
                exposures[account].add(market, instrument)
        is_future = instrument.kind is Kind.FUTURE
        for account, held in instrument.positions.by_account.items():
            paid = house.record(account).marked.get(instrument.symbol, 0)
            if held.quantity or (is_future and held.realised != paid):
                exposures[account].add(market, instrument)
    for account, record in house.accounts.items():
        for due in (each for each in record.dues if each.shares):
            exposures[account].add(market, market.stocks[due.symbol])
