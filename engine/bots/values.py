"""The hidden fair values: a function of the cast, the seed, the shocks and the time."""

from bisect import bisect_right
from math import fsum, sqrt
from operator import itemgetter

from engine.bots import walk
from engine.bots.cast import Cast, FairValue
from engine.bots.dice import normal
from engine.instrument import Instrument
from engine.lesson.records import Shocked
from engine.options.valuation import WHOLE, YEAR, greeks_at
from engine.products.product import Group
from engine.products.stocks import INDEX
from engine.state import MarketState
from engine.times import MINUTE, Time
from engine.values import MAX_PRICE, PRICE_SCALE, Price

INDEX_FUTURE = "FKLI"
USUAL_VOLATILITY = 20
RATES_VOLATILITY = 4
CURVE_PERIOD = 5 * MINUTE
CURVED_MONTHS = 4  # later months wander with the last of these


def fair_value(market: MarketState, cast: Cast, seed: int, underlying: str, time: Time) -> Price:
    """A product's is its nearest month's. The symbol of a contract in the market will do too."""
    values = Values(market, cast, seed)
    if underlying == INDEX and market.index is not None:
        value = values.index_close * values.growth(INDEX, time)
    else:
        months = market.months_of(underlying)
        value = values.of(months[0] if months else market.instruments[underlying], time)
    return Price(round(value))


class Values:
    """For one moment of one market: it keeps what it has worked out."""

    def __init__(self, market: MarketState, cast: Cast, seed: int) -> None:
        self._market, self._daily = market, cast.daily
        self._origin = max(cast.starts_at, market.reference_time) if cast.daily else cast.starts_at
        self._key, self._began = f"{seed}:{self._origin}", walk.clock(self._origin)
        self._terms = {each.underlying: each for each in cast.values}
        self._growths: dict[tuple[str, int], float] = {}
        self._closes: dict[str, int] = {}

    def of(self, contract: Instrument, time: int) -> float:
        """In the units of a price, but between ticks."""
        if contract.legs:
            total = fsum(leg.ratio * self.of(leg.contract, time) for leg in contract.legs)
            if (cover := contract.cover) is not None:
                total += cover.delta * (self.of(cover.contract, time) - cover.price) / PRICE_SCALE
            return total / contract.divisor
        if contract.series is not None:
            future = Price(round(self.of(contract.future, time)))
            greeks = greeks_at(self._market, contract.series, future, Time(time))
            return round(greeks.value * PRICE_SCALE)
        if contract.stock is not None:
            symbol = contract.stock.terms.symbol
            value = self._close(symbol) * self.growth(symbol, time)
        else:
            code = contract.family
            value = self.carried(contract, time) * self.growth(code, time)
            if later := min(self._market.months_of(code).index(contract), CURVED_MONTHS):
                bend = walk.sway(f"{self._key}:{code}:curve", time - self._origin, CURVE_PERIOD)
                value += later * bend * self._of(code).curve * contract.product.tick
        return min(max(value, contract.product.tick), MAX_PRICE)

    def carried(self, month: Instrument, time: int) -> float:
        """What a month would be worth had its underlying not moved. It is no secret."""
        code = month.family
        carry = self._of(code).carry
        if carry is None:
            return self._close(month.symbol)
        if self.tie(code) == INDEX:
            close, since = self.index_close, time
        else:
            close, since = self._close(code), self._market.months_of(code)[0].ends_at
        return close * walk.grown(carry / 100 * max(month.ends_at - since, 0) / YEAR)

    @property
    def index_close(self) -> int:
        index = self._market.index
        return index.previous if index and self._daily else self._market.config.index or 0

    def growth(self, name: str, time: int) -> float:
        """The value against its close. The index's is that of its stocks, or else as supplied."""
        index = self._market.index
        if name != INDEX or index is None or not (index.start or index.supplied):
            return self._moved(name, time)
        if index.supplied:
            return index.value / self.index_close
        stocks = (each for each in self._market.config.stocks if each.in_index)
        worths = {each.symbol: (each.issued or 0) * self._close(each.symbol) for each in stocks}
        now = fsum(worth * self._moved(symbol, time) for symbol, worth in worths.items())
        return now / sum(worths.values())

    def _moved(self, name: str, time: int) -> float:
        if (known := self._growths.get((name, time))) is not None:
            return known
        self._growths[name, time] = 1.0  # so that two which follow each other come to an end
        terms = self._of(name)
        if terms.path:
            growth = _along(terms.path, time) / self._close(name)
        else:
            growth = self._wandered(terms, time) * self._led(terms, time)
        for each in self._market.lesson.shocks:
            if each.shock.underlying == name:
                growth *= _shocked(each, time) / _shocked(each, self._origin - 1)
        self._growths[name, time] = growth
        return growth

    def _wandered(self, terms: FairValue, time: int) -> float:
        key, seconds = f"{self._key}:{terms.underlying}", max(walk.clock(time) - self._began, 0)
        own = sqrt((1 - terms.correlation * terms.correlation if terms.follows else 1) / walk.YEAR)
        percent = terms.drift * seconds / 3600
        if volatility := self._volatility(terms):
            percent += own * volatility * walk.brownian(key, seconds)
        if terms.jumps:
            percent += terms.jump_size * walk.jumps(key, terms.jumps, seconds)
        if terms.gap:
            percent += terms.gap * normal(f"{key}:gap", 0)
        return walk.grown(percent / 100)

    def _led(self, terms: FairValue, time: int) -> float:
        """The index is made of the stocks, so they follow the move that they have in common."""
        growth = self._moved if terms.underlying in self._market.stocks else self.growth
        if terms.follows:
            leader = self._of(terms.follows)
            while not self._volatility(leader) and (tie := self.tie(leader.underlying)):
                leader = self._of(tie)
            theirs = self._volatility(leader)
            beta = terms.correlation * (self._volatility(terms) / theirs if theirs else 1)
            return max(1 + beta * (growth(terms.follows, time) - 1), 0.01)
        tie = self.tie(terms.underlying)
        return 1 if tie is None else growth(tie, time)

    def leaders(self, name: str) -> list[str]:
        """The underlyings whose own moves go into its move."""
        terms, market = self._of(name), self._market
        if terms.path or not (leader := terms.follows or self.tie(name)):
            return []
        if leader == INDEX and name not in market.stocks:
            return [INDEX, *(each.symbol for each in market.config.stocks if each.in_index)]
        return [leader]

    def tie(self, name: str) -> str | None:
        """What it moves with one for one: the index, or a stock future's stock."""
        market = self._market
        if (board := market.stocks.get(name)) is not None:
            return INDEX if market.index and board.stock and board.stock.terms.in_index else None
        if name == INDEX_FUTURE:
            return INDEX if market.index else None
        rules = market.house.rules.products.get(name) if market.house else None
        return rules.underlying if rules and rules.underlying in market.stocks else None

    def _volatility(self, terms: FairValue) -> float:
        if terms.volatility is not None:
            return terms.volatility
        if (product := self._market.products.get(terms.underlying)) is None:
            return USUAL_VOLATILITY
        if not terms.follows and self.tie(product.code):
            return 0
        return RATES_VOLATILITY if product.group is Group.RATES else USUAL_VOLATILITY

    def _of(self, name: str) -> FairValue:
        return self._terms.get(name) or FairValue(name)

    def _close(self, name: str) -> int:
        if name not in self._closes:
            self._closes[name] = self._find_close(name)
        return self._closes[name]

    def _find_close(self, name: str) -> int:
        """The price that it starts from. A product's is its nearest month's."""
        market = self._market
        if name == INDEX:
            return self.index_close
        contract = (market.months_of(name) or [market.instruments[name]])[0]
        if self._daily:
            return contract.reference
        if contract.stock is not None:
            return contract.stock.terms.reference
        names, given = (contract.symbol, contract.family), reversed(market.config.references)
        return next((each.price for each in given if each.name in names), contract.reference)


def _along(path: tuple[tuple[Time, Price], ...], time: int) -> float:
    after = bisect_right(path, time, key=itemgetter(0))
    if not 0 < after < len(path):
        return path[-1 if after else 0][1]
    (start, first), (end, second) = path[after - 1], path[after]
    return first + (second - first) * (time - start) / (end - start)


def _shocked(shocked: Shocked, time: int) -> float:
    shock = shocked.shock
    since = time - shocked.time - shock.after
    part = _ramp(since, shock.over)
    if shock.lasts is not None:
        part -= _ramp(since - shock.over - shock.lasts, shock.over)
    return 1 + part * shock.percent / WHOLE


def _ramp(since: int, over: int) -> float:
    return 0 if since < 0 else 1 if since >= over else since / over
