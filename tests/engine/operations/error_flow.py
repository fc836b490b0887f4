"""Seeded random reviews, agreements, moves and claims, to mix into any flow of commands."""

import random

from engine import commands as c
from engine import events as ev
from engine.operations.errors.gathering import with_evidence
from engine.operations.errors.remembered import Remembered
from engine.operations.records import Agreement, Claim, Decision, Reallocation, Review, Ruling
from tests.engine.board_flow import BoardFlow
from tests.engine.venue_flows import AllVenuesFlow


def evidenced(market, commands, past):
    """As the host would send them. Apply each before taking the next."""
    for command in commands:
        yield with_evidence(market, past, command)
        past.events += market.events


class ErrorFlow:
    def __init__(self, seed, market, accounts):
        self.rng, self.market, self.accounts = random.Random(f"errors:{seed}"), market, accounts
        self.past = Remembered()

    def turn(self):
        """Mostly of a late trade, and now and then of one that is days old."""
        rng, last = self.rng, self.market.last_trade_id
        if line := self.past.line(last - rng.randint(0, rng.choice([3, 3, 12, 60]))):
            trade = line.trade
            contract = self.market.instruments.get(trade.symbol)
            if line.at_fault:
                makers = [self._claim]
            elif contract is None or contract.stock is None:
                makers = [self._review, self._cancel, self._reprice]
            else:
                makers = [self._cancel, self._reduce, self._move, self._move]
            yield from rng.choice(makers)(trade, rng.choice([trade.buyer, trade.seller]))

    def _price(self, trade, most):
        contract = self.market.instruments.get(trade.symbol)
        return trade.price + self.rng.randint(-most, most) * (
            contract.product.tick if contract else 1
        )

    def _review(self, trade, asker):
        """Few trades are far out, so the operator mostly overrules fair value."""
        ruling = self.rng.choice([Ruling.ADJUST, Ruling.ADJUST, Ruling.CANCEL])
        decision = Decision(ruling, fair_value=self._price(trade, 180))
        asking = c.MakeRequest(self.market.time, asker, Review(trade.trade_id))
        if self.rng.random() < 0.7:
            asking = c.StartReview(self.market.time, trade.trade_id)
        yield from self._see_through(asking, decision, Decision(Ruling.STAND))

    def _cancel(self, trade, asker):
        yield from self._ask(asker, Agreement(trade.trade_id))
        if (line := self.past.line(trade.trade_id)).at_fault and self.rng.random() < 0.5:
            yield from self._claim(line.trade, asker)

    def _reprice(self, trade, asker):
        yield from self._ask(asker, Agreement(trade.trade_id, self._price(trade, 6)))

    def _reduce(self, trade, asker):
        part = 100 if trade.quantity >= 100 else 1
        yield from self._ask(asker, Agreement(trade.trade_id, quantity=part))

    def _move(self, trade, asker):
        yield from self._ask(asker, Reallocation(trade.trade_id, self.rng.choice(self.accounts)))

    def _claim(self, trade, asker):
        at_fault = self.past.line(trade.trade_id).at_fault
        claimant = trade.seller if at_fault == trade.buyer else trade.buyer
        yield from self._ask(claimant, Claim(trade.trade_id, self.rng.randint(1, 900_00)))

    def _ask(self, asker, terms):
        asking = c.MakeRequest(self.market.time, asker, terms)
        yield from self._see_through(asking, Decision(Ruling.APPROVE), Decision(Ruling.REFUSE))

    def _see_through(self, asking, *decisions):
        """Some are left to their deadlines."""
        time, operations = self.market.time, self.market.operations
        number = operations.last_request_id + 1
        if self.rng.random() < 0.1:
            yield c.SetDeciding(time, not operations.automatic)
        yield asking
        for decision in decisions:
            waiting = operations.requests.get(number)
            if waiting and waiting.waits_for and self.rng.random() < 0.9:
                yield c.AnswerRequest(time, waiting.waits_for, number, self.rng.random() < 0.9)
            if (waiting := operations.requests.get(number)) and not waiting.waits_for:
                yield c.DecideRequest(time, number, decision)


class Erring:
    """Put it before a flow's class."""

    def commands(self, count):
        errors = ErrorFlow(self.seed, self.market, "ABCD")
        return evidenced(self.market, self._with_errors(errors, count), errors.past)

    def _with_errors(self, errors, count):
        for command in super().commands(count):
            yield command
            traded = any(isinstance(each, ev.Traded) for each in self.market.events)
            if traded and errors.rng.random() < 0.3:
                yield from errors.turn()


class ErringBoard(Erring, BoardFlow):
    pass


class ErringVenues(Erring, AllVenuesFlow):
    pass


def as_booked(events):
    """Each trade with 1 as it is made, and with -1 as it is struck out or moved."""
    for event in events:
        if isinstance(event, ev.Traded):
            yield 1, event
        elif isinstance(event, ev.TradeStruck | ev.TradeMoved):
            yield -1, event.trade
            if isinstance(event, ev.TradeMoved):
                yield 1, event.moved
