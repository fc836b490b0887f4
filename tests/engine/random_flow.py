"""Seeded random commands, on ranges so narrow that every control is met often."""

import random
from datetime import date, timedelta

from msgspec.structs import replace

from engine import commands
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.market import Market
from engine.products.catalogue import FKLI
from engine.terms import OrderType, Phase, Side, Validity
from engine.times import SECOND, on, time_of_day

TICK = FKLI.tick
REFERENCE = 100 * TICK
ACCOUNTS = "ABCD"

TYPES = {"limit": 60, "market": 4, "market-limit": 4, "stop": 14, "stop-limit": 14, "auction": 0.3}
VALIDITIES = {"day": 60, "gtc": 15, "gtd": 10, "fak": 6, "fok": 6}


class Flow:
    """It looks at the market to aim its orders, so apply each command before taking the next."""

    jump_while_open = 0.2
    validities = VALIDITIES

    def __init__(self, seed, market, symbols=None, first_day=date(2012, 5, 30)):
        """By default the spot month expires on the second day."""
        self.seed, self.rng, self.market = seed, random.Random(seed), market
        self.symbols, self.first_day, self.tick = symbols, first_day, TICK

    def commands(self, count):
        config = self._config()
        yield commands.OpenMarket(on(self.first_day, time_of_day(8, 15)), config)
        for _ in range(count):
            roll = self.rng.random()
            trading = self._instrument().phase in (Phase.OPEN, Phase.PRE_OPEN, Phase.HALTED)
            if roll < (0.05 if trading else 0.4):
                yield from self._pass_time()
            else:
                yield self._weighted(self._makers())()

    def _config(self):
        return MarketConfig((self._narrowed(FKLI),), (Reference("FKLI", REFERENCE),))

    def _narrowed(self, product):
        rng = self.rng
        return replace(
            product,
            band=rng.choice([5, 8, 30]),
            protection=rng.choice([0, 4, 12]),
            spike=rng.choice([1, 1, 3]),
            prevent_self_match=rng.random() < 0.3,
        )

    def _makers(self):
        return {self._place: 70, self._amend: 18, self._cancel: 10, self._intervene: 1}

    def _pass_time(self):
        market, step = self.market, self.market.steps[0]
        time = market.time + self.rng.randint(1, 7) * SECOND
        roll, is_open = self.rng.random(), self._instrument().phase is Phase.OPEN
        if roll < (self.jump_while_open if is_open else 0.5):
            time = max(time, step.time - self.rng.choice([0, 0, 0, 5, 60]) * SECOND)
        while market.steps[0].time <= time:
            yield step_command(market)
        yield commands.AdvanceClock(time)

    def _place(self):
        rng, instrument = self.rng, self._instrument()
        side, kind = rng.choice(list(Side)), OrderType(self._weighted(self._types(instrument)))
        sign, last = (1 if side is Side.BUY else -1), self._middle(instrument)
        stop = kind in (OrderType.STOP, OrderType.STOP_LIMIT)
        trigger = self._near(last, sign, -1, 5) if stop else None
        price = None
        if kind is OrderType.LIMIT:
            price = self._near(last, sign, -8, 4)
        elif kind is OrderType.STOP_LIMIT:
            price = self._near(trigger, sign, -1, 9)
        validity, quantity = Validity(self._weighted(self.validities)), self._quantity()
        expires_on = self.market.day + timedelta(days=rng.randint(-1, 2))
        return commands.PlaceOrder(
            self.market.time,
            rng.choice(ACCOUNTS),
            instrument.symbol,
            side,
            quantity,
            price,
            kind,
            validity,
            trigger,
            expires_on if validity is Validity.GTD else None,
            minimum=self._sometimes(0.08, rng.randint(0, 6)),
            display=self._sometimes(0.05 if stop else 0.25, rng.randint(1, 3)),
        )

    def _amend(self):
        rng, (account, order_id) = self.rng, self._target()
        last = self._middle(self._instrument_of(order_id))
        return commands.AmendOrder(
            self.market.time,
            account,
            order_id,
            quantity=self._sometimes(0.6, self._quantity()),
            price=self._sometimes(0.4, self._near(last, 1, -7, 7)),
            trigger=self._sometimes(0.15, self._near(last, 1, -5, 5)),
            new_account=self._sometimes(0.1, rng.choice(ACCOUNTS)),
        )

    def _cancel(self):
        return commands.CancelOrder(self.market.time, *self._target())

    def _intervene(self):
        time, instrument = self.market.time, self._instrument()
        if self.rng.random() < 0.3:
            price = self._near(self._middle(instrument), 1, -8, 8)
            return commands.FixSettlement(time, instrument.symbol, price)
        halted = instrument.phase is Phase.HALTED
        kind = commands.ReopenContract if halted else commands.HaltContract
        return kind(time, instrument.symbol)

    def _target(self):
        live = sorted(self.market.orders)
        if not live or self.rng.random() < 0.05:
            return self.rng.choice(ACCOUNTS), self.rng.randint(0, self.market.last_order_id + 1)
        order = self.market.orders[self.rng.choice(live)]
        return order.account, order.id

    def _instrument(self):
        symbols = self.symbols or list(self.market.instruments)[:2]
        return self.market.instruments[self.rng.choice(symbols)]

    def _instrument_of(self, order_id):
        return self._instrument()

    def _types(self, instrument):
        return TYPES

    def _middle(self, instrument):
        return instrument.last_or_reference

    def _near(self, price, sign, least, most):
        roll = self.rng.random()
        ticks = self.rng.randint(-25, 25) if roll < 0.08 else self.rng.randint(least, most)
        return price + sign * ticks * self.tick + (roll > 0.99)

    def _quantity(self):
        return self.rng.choice([0, 501]) if self.rng.random() < 0.02 else self.rng.randint(1, 9)

    def _sometimes(self, chance, value):
        return value if self.rng.random() < chance else None

    def _weighted(self, weights):
        return self.rng.choices(list(weights), list(weights.values()))[0]


def history(seed, count, flow=Flow, **options):
    """Yields the market, each command and its events."""
    market = Market()
    for command in flow(seed, market, **options).commands(count):
        yield market, command, market.apply(command)
