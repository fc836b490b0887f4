"""Seeded random commands over three months and their calendars, and over the whole board."""

from datetime import date
from itertools import combinations

from msgspec.structs import replace

from engine import commands
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.products.catalogue import CATALOGUE, FKLI, USUAL_REFERENCES
from engine.products.product import IndexLimits, WideningLimits
from engine.terms import Kind, Phase, Setting, Side
from engine.times import SECOND
from engine.values import PRICE_SCALE, nearest_tick, parse_price
from tests.engine.random_flow import ACCOUNTS, REFERENCE, TYPES, VALIDITIES, Flow

UNSTOPPED = TYPES | {"stop": 1, "stop-limit": 1, "cabinet": 1}
# The days before an expiry of FKLI, of FCPO, of the rates and of OCPO.
FIRST_DAYS = (date(2012, 5, 30), date(2012, 6, 14), date(2012, 6, 19), date(2012, 7, 9))


class TriangleFlow(Flow):
    """Three months, with limits a few ticks away, and the three calendars between them."""

    jump_while_open = 0.08
    validities = VALIDITIES | {"fok": 12}

    def _config(self):
        schemes = (IndexLimits(4, 0), WideningLimits(4, 7, 1), IndexLimits(20, 5))
        product = replace(
            self._narrowed(FKLI),
            limits=schemes[self.seed % 3],
            prevent_self_match=self.seed % 2 == 1,
        )
        return MarketConfig((product,), (Reference("FKLI", REFERENCE),))

    def _instrument(self):
        first = self.seed // 6 % 2
        months = [each.symbol for each in self.market.months_of("FKLI")[first : first + 3]]
        calendars = list(map("-".join, combinations(months, 2)))
        return self.market.instrument(self.rng.choice(2 * months + calendars))

    def _instrument_of(self, order_id):
        order = self.market.orders.get(order_id)
        return self.market.instruments[order.symbol] if order else self._instrument()

    def _types(self, instrument):
        return TYPES if instrument.kind is Kind.FUTURE else UNSTOPPED

    def _middle(self, instrument):
        self.tick = instrument.product.tick
        reference = instrument.venue.band_reference(self.market, instrument)
        return nearest_tick(reference, self.tick)


class BoardFlow(TriangleFlow):
    """Every product. It stays a while with a few contracts of one future, so that orders meet."""

    validities = VALIDITIES

    def __init__(self, seed, market):
        super().__init__(seed, market, first_day=FIRST_DAYS[seed % len(FIRST_DAYS)])
        self.code, self.picked, self.picked_on = None, [], None

    def _config(self):
        products, references = [], []
        for code, product in CATALOGUE.items():
            products.append(product if product.option else self._narrowed(product))
            if isinstance(product.limits, WideningLimits):
                months = min(product.limits.months, 1)
                products[-1] = replace(products[-1], limits=WideningLimits(1, 2, months))
                references.append(Reference(code, 400 * product.tick))
            elif not product.option:
                references.append(Reference(code, parse_price(USUAL_REFERENCES[code])))
        return MarketConfig(tuple(products), tuple(references))

    def _makers(self):
        others = {self._define: 5, self._quote: 10, self._request: 2, self._change: 1}
        return super()._makers() | others

    def _pass_time(self):
        """The board has many more steps than one product, so it takes several at once."""
        market = self.market
        time = market.time + self.rng.choice([1, 3, 6, 600]) * SECOND
        if self.rng.random() < (0.2 if self._instrument().phase is Phase.OPEN else 0.7):
            time = market.steps[: self.rng.randint(1, 6)][-1].time
        while market.steps[0].time <= time:
            yield step_command(market)
        yield commands.AdvanceClock(time)

    def _instrument(self):
        if self.picked_on != self.market.day or self.rng.random() < 0.004:
            self._pick()
        instrument = self.market.instrument(self.rng.choice(self.picked))
        made = [each for each in self._made() if each.product.family == self.code]
        return self.rng.choice(made[-2:]) if made and self.rng.random() < 0.25 else instrument

    def _pick(self):
        rng, market = self.rng, self.market
        self.code = rng.choice([*USUAL_REFERENCES, *3 * ["FKLI", "FCPO", "FKB3"]])
        near, far = (each.symbol for each in market.months_of(self.code)[:2])
        self.picked, self.picked_on = [near, near, far, f"{near}-{far}"], market.day
        self.picked += [each.symbol for each in self._series(2)]
        if self.code == "FKB3":
            self.picked.append("FKB3:FS03M U2")

    def _made(self):
        return [each for each in self.market.instruments.values() if each.user_defined]

    def _series(self, count):
        chains = [each for each in self.market.chains.values() if each.product.family == self.code]
        series = [each for chain in chains[:2] for each in chain.series()]
        return self.rng.sample(series, min(count, len(series)))

    def _define(self):
        rng, months = self.rng, self.market.months_of(self.code)
        series = self._series(rng.randint(1, 4))
        legs = [(rng.choice(list(Side)), rng.randint(1, 3), each.symbol) for each in series]
        quarterlies = [each for each in months if each.month.is_quarterly]
        legs = legs or [(Side.BUY, 1, each.symbol) for each in quarterlies[: rng.randint(3, 7)]]
        future, delta = rng.choice(months[:2]), rng.randint(0, 100) * PRICE_SCALE // 100
        price = self._near(self._middle(future), 1, -2, 2)
        cover = commands.AskedCover(rng.choice(list(Side)), delta, future.symbol, price)
        asked = tuple(commands.AskedLeg(*leg) for leg in legs)
        return commands.DefineSpread(self.market.time, "A", asked, self._sometimes(0.3, cover))

    def _quote(self):
        contracts = [self._instrument() for _ in range(4)]
        quotes = []
        for each in [each for each in contracts if each.product.option][:2] or contracts[:1]:
            middle, sides = self._middle(each), []
            for sign in (1, -1):
                side = (self._quantity(), self._near(middle, sign, -4, 1))
                sides += self._sometimes(0.85, side) or (0, None)
            quotes.append(commands.Quote(each.symbol, *sides))
        return commands.MassQuote(self.market.time, self.rng.choice(ACCOUNTS), tuple(quotes))

    def _request(self):
        symbols = [self._instrument().symbol, "FKLIF9", *(each.symbol for each in self._series(2))]
        quantity = self._sometimes(0.5, self._quantity())
        return commands.RequestQuote(self.market.time, "A", self.rng.choice(symbols), quantity)

    def _change(self):
        rng, value = self.rng, self.rng.randint(0, 60) * PRICE_SCALE
        if rng.random() < 0.3:
            return commands.SetInterestRate(self.market.time, value)
        code = self._instrument().product.code
        return commands.ChangeSetting(self.market.time, code, rng.choice(list(Setting)), value)


class SpikeFlow(BoardFlow):
    """FKLI and its options alone, so that a stop spike finds quotes to cancel."""

    def _config(self):
        products = (replace(self._narrowed(FKLI), spike=1, band=30), CATALOGUE["OKLI"])
        return MarketConfig(products, (Reference("FKLI", parse_price("1600")),))

    def _pick(self):
        self.code, self.picked_on = "FKLI", self.market.day
        near = self.market.months_of("FKLI")[0].symbol
        self.picked = [near] * 3 + [each.symbol for each in self._series(1)]
