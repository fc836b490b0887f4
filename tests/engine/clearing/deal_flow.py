"""Seeded random deals off the market, and buying-in, to mix into a cleared market's commands."""

import random

from engine import commands as c
from engine.operations import records
from engine.operations.deals.facilities import LARGE_TRADES, RELATED_POSITIONS
from engine.options.valuation import mark_of
from engine.terms import Side

IN_A_TURN = 3


class DealFlow:
    """It looks at the market to aim its commands, so apply each before taking the next."""

    def __init__(self, seed, market, accounts):
        self.rng, self.market, self.accounts = random.Random(f"deals:{seed}"), market, accounts

    def turn(self):
        makers = {self._large: 2, self._related: 2, self._married: 2, self._direct: 2}
        makers |= {self._sell_short: 0.7, self._sell_to_exchange: 2, self._operate: 1}
        for make in self.rng.choices([*makers], makers.values(), k=IN_A_TURN):
            yield from make(self.market.time)

    def _leg(self, contract, lots, side=None, ticks=3):
        mark = contract.ticks.up(mark_of(self.market, contract))
        price = contract.ticks.step(mark, self.rng.randint(-ticks, ticks))
        return records.DealLeg(contract.symbol, side or self.rng.choice(list(Side)), lots, price)

    def _stock(self):
        return self.rng.choice(list(self.market.stocks.values()))

    def _large(self, time):
        code = self.rng.choice(sorted(LARGE_TRADES.keys() & self.market.futures.keys()))
        near, far = self.rng.sample(self.market.months_of(code)[:3], 2)
        terms = LARGE_TRADES[code]
        legs = (self._leg(near, terms.outright + self.rng.randint(-1, 9)),)
        if self.rng.random() < 0.4:
            legs = (self._leg(near, terms.leg, Side.BUY), self._leg(far, terms.leg, Side.SELL))
        yield from self._deal(time, records.LargeTrade, legs)

    def _related(self, time):
        code = self.rng.choice(sorted(RELATED_POSITIONS.keys() & self.market.futures.keys()))
        leg = self._leg(self.rng.choice(self.market.months_of(code)[:2]), self.rng.randint(1, 4))
        about = self.rng.choice(list(records.Basis)), RELATED_POSITIONS[code].positions[0]
        yield from self._deal(time, records.RelatedExchange, (leg,), *about)

    def _married(self, time):
        leg = self._leg(self._stock(), 100 * self.rng.randint(1, 3), ticks=1)
        yield from self._deal(time, records.MarriedTrade, (leg,))

    def _direct(self, time):
        leg = self._leg(self._stock(), self.rng.randint(1, 300), ticks=self.rng.choice([5, 120]))
        yield from self._deal(time, records.DirectBusiness, (leg,))

    def _deal(self, time, kind, legs, *about):
        operations, (asker, other) = self.market.operations, self.rng.sample(self.accounts, 2)
        number = operations.last_request_id + 1
        yield c.MakeRequest(time, asker, kind(other, legs, *about))
        if number in operations.requests and self.rng.random() < 0.9:
            yield c.AnswerRequest(time, other, number, self.rng.random() < 0.9)
        if number in operations.requests and self.rng.random() < 0.1:
            yield c.WithdrawRequest(time, self.rng.choice([asker, other]), number)
        if number in operations.requests:
            ruling = records.Ruling.APPROVE if self.rng.random() < 0.9 else records.Ruling.REFUSE
            yield c.DecideRequest(time, number, records.Decision(ruling))

    def _sell_short(self, time):
        """A day trader sells more than it holds, and so is likely to fail to deliver."""
        stock = self._stock()
        for name in (e for e in self.accounts if self.market.accounts[e].short == "pdt"):
            shares = max(stock.positions.of(name).quantity, 0) // 100 * 100 + 500
            terms = (shares, stock.bids.best_limit or stock.ticks.up(stock.mark))
            yield c.PlaceOrder(time, "UNDECLARED", stock.symbol, Side.BUY, *terms)
            yield c.PlaceOrder(time, name, stock.symbol, Side.SELL, *terms)

    def _some_case(self):
        cases = list(self.market.house.buying_in.values())
        return self.rng.sample(cases, min(len(cases), 1))

    def _sell_to_exchange(self, time):
        for case in self._some_case():
            shares, seller = 100 * self.rng.randint(1, 4), self.rng.choice(self.accounts)
            yield c.PlaceOrder(time, seller, f"{case.symbol}.buyin", Side.SELL, shares, case.price)

    def _operate(self, time):
        if self.rng.random() < 0.4:
            shares, account = 100 * self.rng.randint(1, 4), self.rng.choice(self.accounts)
            yield c.StartBuyingIn(time, account, self._stock().symbol, shares)
        for case in self._some_case():
            capping = c.CapBuyingIn(time, case.id, not case.capped)
            yield self.rng.choice([capping, c.WithdrawBuyingIn(time, case.id)])
