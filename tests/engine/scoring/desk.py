"""A market with a scorer that follows it, and a bot's quote to trade against."""

from datetime import date

from engine import commands as c
from engine.account_terms import AccountTerms
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.events import OrderPlaced, Rejected
from engine.lesson.plan import Plan
from engine.market import Market
from engine.products.catalogue import family_of
from engine.products.stocks import Stock
from engine.scoring.scorer import Scorer
from engine.scoring.weights import Scoring
from engine.terms import Side
from engine.times import DAY, SECOND, on, time_of_day
from engine.values import parse_price

TODAY = date(2012, 5, 21)
START = on(TODAY, time_of_day(10))
FKLI, BOT = "FKLIM2", "bot:market"
CONFIG = MarketConfig(
    products=(*family_of("FKLI"), *family_of("FUPO")),
    references=(Reference("FKLI", parse_price("1600")), Reference("FUPO", parse_price("1000"))),
    stocks=(Stock("MERANTI", parse_price("5")),),
)


def price(number):
    return parse_price(str(number))


class Desk:
    """`ali` has an account for clients, and `mei` has none. The plan lasts so many seconds."""

    def __init__(self, lasts=30 * DAY // SECOND, **scoring):
        rules, end = usual_rules(CONFIG), c.EndSession(START + lasts * SECOND)
        self.plan = Plan(1, CONFIG, rules, START, (end,), (), scoring=Scoring(**scoring))
        self.market, self.scorer, self.now = Market(), Scorer(self.plan), START
        self.send(c.OpenMarket, CONFIG)
        self.send(c.SetClearing, rules)
        self.account("ali")
        self.account("ali.client", owner="ali", for_clients=True)
        self.account("mei")

    def apply(self, command):
        events = self.market.apply(command)
        self.scorer.record(command, events)
        return events

    def send(self, kind, *terms, **more):
        events = self.apply(kind(self.now, *terms, **more))
        assert not any(isinstance(each, Rejected) for each in events), events[-1]
        return events

    def account(self, name, **terms):
        self.send(c.SetAccount, name, AccountTerms(**terms))

    def order(self, account, side, lots, at, symbol=FKLI, **terms):
        events = self.send(c.PlaceOrder, account, symbol, Side(side), lots, price(at), **terms)
        return next(each.order_id for each in events if isinstance(each, OrderPlaced))

    def deal(self, account, side, lots, at, symbol=FKLI):
        """It takes a bot's order."""
        self.order("bot:other", Side(side).other, lots, at, symbol)
        return self.order(account, side, lots, at, symbol)

    def quote(self, bid, ask, symbol=FKLI, lots=100):
        self.send(c.CancelAll, BOT, symbol)
        self.order(BOT, "buy", lots, bid, symbol)
        self.order(BOT, "sell", lots, ask, symbol)

    def cancel(self, account, order):
        self.send(c.CancelOrder, account, order)

    def wait(self, seconds):
        self.now += round(seconds * SECOND)
        while self.market.steps[0].time <= self.now:
            self.apply(step_command(self.market))
        self.send(c.AdvanceClock)

    def wait_until(self, *time):
        self.wait((on(TODAY, time_of_day(*time)) - self.now) / SECOND)

    def after(self, seconds):
        return self.now + seconds * SECOND

    def assign(self, task):
        self.send(c.AssignTask, task)

    def marks(self, seat="ali"):
        return self.scorer.marks()[seat]

    def mark(self, measure, seat="ali"):
        return next(each for each in self.marks(seat).measures if each.measure == measure)

    def why(self, measure, seat="ali"):
        return " ".join(each.text() for each in self.mark(measure, seat).why)

    def breaches(self, seat="ali"):
        return [each.kind for each in self.marks(seat).breaches]

    def flags(self):
        return [(each.kind, each.seat) for each in self.scorer.flags()]
