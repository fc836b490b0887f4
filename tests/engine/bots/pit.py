"""A cast in a small market, with one dealer, A, among it."""

from datetime import date

from engine.bots.cast import Cast, FairValue
from engine.bots.desk import middle
from engine.bots.values import fair_value
from engine.clearing.usual import usual_rules
from engine.commands import SetClearing, ShockValue
from engine.config import MarketConfig, Reference
from engine.events import Rejected, Traded
from engine.lesson.records import Shock
from engine.products.catalogue import USUAL_REFERENCES, family_of
from engine.script.order_lines import parse_order_line
from engine.times import SECOND, on, time_of_day
from engine.values import PERCENT, PRICE_SCALE, parse_price
from tests.engine.floor import Floor

JUNE = "FKLIM2"


def still(name, **terms):
    return FairValue(name, **{"volatility": 0, "curve": 0} | terms)


class Pit(Floor):
    """Unless told otherwise, the first product's value stands still."""

    def __init__(self, *bots, codes=("FKLI",), values=None, stocks=(), at=(10, 40), seed=1):
        config = MarketConfig(
            tuple(product for code in codes for product in family_of(code)),
            tuple(Reference(code, parse_price(USUAL_REFERENCES[code])) for code in codes),
            stocks=tuple(stocks),
            index=parse_price("1600") if stocks else None,
        )
        self.start = on(date(2012, 5, 21), time_of_day(*at))
        values = (still(codes[0]),) if values is None else tuple(values)
        super().__init__(config, self.start, seed, Cast(values, bots, self.start))
        self.send(SetClearing(self.start, usual_rules(config)))

    def wait(self, seconds):
        for _ in range(seconds // 2):
            self.turn(self.market.time + 2 * SECOND, 2 * SECOND)
        return self

    def deal(self, line):
        return self.send(parse_order_line(line).command(self.market.time, "A"))

    def shock(self, name, percent, **seconds):
        spans = {key: each * SECOND for key, each in seconds.items()}
        self.send(ShockValue(self.market.time, Shock(name, round(percent * PERCENT), **spans)))
        return self

    def value(self, name, seconds=None):
        time = self.market.time if seconds is None else self.start + int(seconds * SECOND)
        return fair_value(self.market, self.cast, self.seed, name, time) / PRICE_SCALE

    def price(self, symbol=JUNE):
        return middle(self.market.instrument(symbol)) / PRICE_SCALE

    def held(self, account, symbol=JUNE):
        position = self.market.instrument(symbol).positions.of(account)
        return position.bought - position.sold

    def profit(self):
        """A's, in sen, with what it still holds at the fair value."""
        return sum(
            held.realised + held.open_profit(round(self.value(symbol) * PRICE_SCALE))
            for symbol, contract in self.market.instruments.items()
            if (held := contract.positions.by_account.get("A"))
        )

    def check_no_rule_is_broken(self):
        assert self.of(Rejected) == []
        assert not any(trade.self_trade for trade in self.of(Traded))
