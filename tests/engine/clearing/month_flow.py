"""Seeded random weeks of trading in every product, cleared, through each kind of expiry."""

import random
from datetime import date
from functools import cache

from msgspec.structs import replace

from engine import commands as c
from engine.account_terms import (
    AccountClass,
    AccountTerms,
    BrokerLimits,
    Duty,
    DutyKind,
    Holding,
    ShortSelling,
)
from engine.clearing.fixings import fixing_names
from engine.clearing.records import CorporateAction
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.lesson.records import EVERYBODY, News, OpeningPosition, Shock, TenderOffer
from engine.market import Market
from engine.operations.interventions.records import FixPrice
from engine.options.valuation import fair_value
from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES
from engine.products.companies import COMPANIES
from engine.products.product import Style
from engine.terms import OrderType, Side, Validity
from engine.times import on, time_of_day
from engine.values import parse_price
from tests.engine.clearing.deal_flow import DealFlow
from tests.engine.operations.error_flow import ErrorFlow, evidenced

# Each has the expiry of every product, and FCPO's and EF3's deliveries.
MONTHS = (
    (date(2012, 5, 29), date(2012, 7, 2)),
    (date(2012, 8, 28), date(2012, 10, 1)),
    (date(2012, 11, 28), date(2013, 1, 2)),
)
SEEDS = range(len(MONTHS))
TURNS = (time_of_day(10, 40), time_of_day(16, 35))
COMMANDS_IN_TURN = 30
ERRORS_IN_TURN = 2
STOCKS = ("MERANTI", "CENGAL", "RIMBA30")
FIXINGS = {"USDMYR": 31_500, "HKDMYR": 4100, "GOLD": 1600_0000, "KLIBOR": 32_000}
ACCOUNTS = {
    "RICH": AccountTerms(cash=50_000_000_00, broker="Y", short=ShortSelling.PDT),
    "LOCAL": AccountTerms(AccountClass.LOCAL, cash=5_000_000_00, owner="RICH"),
    "THIN": AccountTerms(cash=40_000_00),
    "PLAIN": AccountTerms(cash=30_000_00),  # it trades only futures in ringgit
    "CURBED": AccountTerms(limits=BrokerLimits(4, 3_000_000_00, 6, 3000_00)),
    "MAKER": AccountTerms(AccountClass.MARKET_MAKER, duties=(Duty("EF3", DutyKind.REQUESTS),)),
}
NAMES = [*ACCOUNTS, "UNDECLARED"]


class MonthFlow:
    def __init__(self, seed, market):
        self.rng, self.seed, self.market = random.Random(seed), seed, market

    def commands(self):
        errors = ErrorFlow(self.seed, self.market, list(ACCOUNTS))
        return evidenced(self.market, self._commands(errors), errors.past)

    def _commands(self, errors):
        market, (first, last) = self.market, MONTHS[self.seed]
        yield c.OpenMarket(on(first), self._config())
        yield c.SetClearing(market.time, self._rules())
        for name, terms in ACCOUNTS.items():
            shares = () if name == "PLAIN" else (Holding("MERANTI", 2050), Holding("CENGAL", 1000))
            yield c.SetAccount(market.time, name, terms, shares)
        makers = {self._cross: 50, self._rest: 14, self._amend: 6, self._cancel: 3}
        makers |= {self._quote: 4, self._spread: 3, self._instruct: 6, self._tender: 3}
        makers |= {self._fix: 4, self._deposit: 2, self._stop: 1, self._declare: 1, self._call: 1}
        makers |= {self._hold: 3, self._flatten: 1}
        deals = DealFlow(self.seed, market, [each for each in ACCOUNTS if each != "PLAIN"])
        while market.day < last:
            for turn in TURNS:
                yield from self._until(on(market.day, turn))
                for make in self.rng.choices([*makers], makers.values(), k=COMMANDS_IN_TURN):
                    yield from make(market.time)
                yield from deals.turn()
                for _ in range(ERRORS_IN_TURN):
                    yield from errors.turn()
            yield from self._until(market.steps[-1].time)
        yield from self._last_morning(market.time)
        yield from self._until(on(market.day, TURNS[0]))
        yield from self._lesson(market.time)
        yield from self._until(market.steps[-1].time)

    def _last_morning(self, time):
        """The operator fixes a reference price, and an early tender is made and withdrawn."""
        stock, oil = self.market.stocks["RIMBA30"], self.market.months_of("FCPO")[0]
        price = stock.ticks.step(stock.reference, 1)
        yield c.Intervene(time, FixPrice(stock.symbol, price, reference=True), "A test")
        for lots in (None, 0):
            seller = min(NAMES, key=lambda name: oil.positions.of(name).quantity)
            yield c.Tender(time, seller, 0, lots, symbol=oil.symbol)

    def _lesson(self, time):
        future = self.market.months_of("FKLI")[1].symbol
        yield c.PublishNews(time, News("Rates are cut"))
        yield c.ShockValue(time, Shock("FKLI", 5000))
        yield c.SeatAccount(
            time, "RICH", (OpeningPosition(future, -3), OpeningPosition("CENGAL", 200))
        )
        yield c.AssignTask(time, TenderOffer(EVERYBODY, future, Side.BUY, 4, time + 1000, edge=2))
        for _ in range(2):
            yield c.AnswerTender(time, "MAKER", 1, True)

    def _config(self):
        american = replace(CATALOGUE["OMER"].option, style=Style.AMERICAN)
        products = CATALOGUE | {"OMER": replace(CATALOGUE["OMER"], option=american)}
        return MarketConfig(
            tuple(products.values()),
            tuple(Reference(code, parse_price(text)) for code, text in USUAL_REFERENCES.items()),
            stocks=tuple(each for each in COMPANIES if each.symbol in STOCKS),
            index=parse_price("1600"),
        )

    def _rules(self):
        rules = usual_rules(self.market.config)
        tight = {code: replace(rules.products[code], limit=14) for code in ("FKLI", "OMER")}
        tight["FCPO"] = replace(rules.products["FCPO"], spot_limit=8, month_limit=12)
        fine_excess, close_out = self.seed == 1, self.seed != 2
        products = rules.products | tight
        return replace(rules, products=products, fine_excess=fine_excess, close_out=close_out)

    def _until(self, time):
        while self.market.steps[0].time <= time:
            yield step_command(self.market)
        yield c.AdvanceClock(time)

    def _contract(self):
        rng, market = self.rng, self.market
        code = rng.choice([*CATALOGUE, *STOCKS, "OKLI", "OMER", "OCPO", "FKLI", "FCPO"])
        if code in STOCKS:
            return market.instrument(code + rng.choice(["", "", ".odd"]))
        if chains := market.chains_of(code):
            return self._series(rng.choice(chains[:1] * 2 + chains[1:2]))
        near, far = (each.symbol for each in market.months_of(code)[:2])
        return market.instrument(rng.choice([near, near, near, far, f"{near}-{far}"]))

    def _series(self, chain):
        by_distance = sorted(chain.series(), key=lambda e: abs(e.strike - chain.future.reference))
        return self.market.instrument(self.rng.choice(by_distance[:6]).symbol)

    def _price(self, contract, low=-8, high=8):
        ticks = contract.ticks
        price = ticks.step(ticks.up(fair_value(self.market, contract)), self.rng.randint(low, high))
        return contract.bounds.clamp(price)

    def _account(self, contract):
        plain = contract.product.code in ("FKLI", "FCPO", "FGLD", "FKB3") and not contract.legs
        return self.rng.choice([*NAMES, "PLAIN"] if plain else [n for n in NAMES if n != "PLAIN"])

    def _order(self, time, contract, side, price, **terms):
        lots = self.rng.randint(1, 5) * contract.lot
        account = self._account(contract)
        return c.PlaceOrder(time, account, contract.symbol, side, lots, price, **terms)

    def _cross(self, time, contract=None):
        contract = contract or self._contract()
        price = self._price(contract)
        for side in self.rng.sample(list(Side), 2):
            yield self._order(time, contract, side, price)

    def _rest(self, time):
        contract, side = self._contract(), self.rng.choice(list(Side))
        price = self._price(contract, *((-12, -1) if side is Side.BUY else (1, 12)))
        if contract.stock:
            market_order = self.rng.random() < 0.2
            terms = {"type": OrderType.MARKET} if market_order else {}
            yield self._order(time, contract, side, None if market_order else price, **terms)
        elif contract.kind == "future" and self.rng.random() < 0.3:
            stop = {"type": OrderType.STOP_LIMIT, "trigger": price, "validity": Validity.GTC}
            yield self._order(time, contract, side.other, price, **stop)
        else:
            yield self._order(time, contract, side, price, validity=Validity.GTC)

    def _some_order(self):
        orders = sorted(self.market.orders.values(), key=lambda each: each.id)
        return self.rng.sample(orders, min(len(orders), 1))

    def _amend(self, time):
        for order in self._some_order():
            contract = self.market.instruments[order.symbol]
            change = self.rng.choice(
                [
                    {"quantity": self.rng.randint(1, 8) * contract.lot},
                    {"price": self._price(contract)},
                    {"new_account": self._account(contract)},
                ]
            )
            yield c.AmendOrder(time, order.account, order.id, **change)

    def _cancel(self, time):
        for order in self._some_order():
            yield c.CancelOrder(time, order.account, order.id)

    def _quote(self, time):
        chain, lots = self.market.chains_of("OKLI")[0], self.rng.randint(1, 6)
        series = {each.symbol: each for each in (self._series(chain), self._series(chain))}
        quotes = tuple(
            c.Quote(symbol, lots, self._price(each, -9, -1), lots, self._price(each, 2, 9))
            for symbol, each in series.items()
        )
        yield c.MassQuote(time, self.rng.choice(["MAKER", "THIN", "CURBED"]), quotes)

    def _spread(self, time):
        rng, chain = self.rng, self.market.chains_of(self.rng.choice(["OKLI", "OMER"]))[0]
        legs = [c.AskedLeg(side, rng.randint(1, 2), self._series(chain).symbol) for side in Side]
        cover = c.AskedCover(Side.SELL, 3500, chain.future.symbol, self._price(chain.future, 0, 0))
        yield c.DefineSpread(time, "RICH", tuple(legs), rng.choice([None, cover]))
        if made := getattr(self.market.events[-1], "symbol", None):
            yield from self._cross(time, self.market.instruments[made])

    def _instruct(self, time):
        held = [
            (each.last_day, each.symbol, name, position.quantity)
            for each in self.market.instruments.values()
            for name, position in each.positions.by_account.items()
            if each.series and position.quantity > 0
        ]
        for _, symbol, name, lots in self.rng.sample(sorted(held), min(len(held), 1)):
            lots, exercise = self.rng.randint(0, lots), self.rng.random() < 0.6
            yield c.InstructExercise(time, name, symbol, lots, exercise)

    def _tender(self, time):
        for each in list(self.market.house.deliveries.values())[:1]:
            tonnes = self.rng.randint(243_000, 257_000)
            yield c.Tender(time, each.seller, each.id, self.rng.randint(1, each.lots), tonnes)

    def _fix(self, time):
        for name in fixing_names(self.market, self.market.house):
            yield c.SetFixing(time, name, FIXINGS.get(name, 34_000) + self.rng.randint(-99, 99))

    def _deposit(self, time):
        amount, currency = self.rng.randint(-30_000_00, 60_000_00), self.rng.choice(["MYR", "USD"])
        yield c.Deposit(time, "THIN", amount, currency)
        yield c.Deposit(time, "PLAIN", amount)
        for name, call in sorted(self.market.house.calls.items())[:1]:
            yield c.Deposit(time, name, call.amount + 10_000_00)

    def _stop(self, time):
        name = self.rng.choice(list(ACCOUNTS))
        yield c.SetAccount(time, name, replace(ACCOUNTS[name], stopped=True))
        yield c.PlaceOrder(time, name, "MERANTI", Side.BUY, 100, self.market.stocks["MERANTI"].mark)
        yield c.SetAccount(time, name, ACCOUNTS[name])

    def _declare(self, time):
        stock = self.market.stocks[self.rng.choice(STOCKS[:2])]
        day = self.market.calendar.later(self.market.day, self.rng.randint(1, 3))
        terms = self.rng.choice(
            [(1, 2), (3, 4), (2, 1), (2, 3, stock.mark // 200 * 100), (1, 1, 0, 1250)]
        )
        yield c.DeclareAction(time, CorporateAction(stock.symbol, day, *terms))

    def _hold(self, time):
        contract, side = self._contract(), self.rng.choice(list(Side))
        entry = self._order(time, contract, side, self._price(contract, 0, 0))
        target, stop = (self._price(contract, n, n) for n in (3 * side.sign, -3 * side.sign))
        exits = (c.AskedBranch(side.other, target), c.AskedBranch(side.other, trigger=stop))
        validity = Validity.DAY if contract.stock else Validity.GTC
        about = (time, entry.account, entry.symbol, entry.quantity)
        yield c.PlaceBrokerOrder(*about, exits, entry, validity)
        yield from self._cross(time, contract)

    def _flatten(self, time):
        for order in self._some_order():
            yield c.Flatten(time, self.rng.choice(NAMES), order.symbol)

    def _call(self, time):
        yield c.CallMargins(time)


@cache
def journal(seed):
    """Each command with its events."""
    market = Market()
    return [(each, market.apply(each)) for each in MonthFlow(seed, market).commands()]


def events_of(seed):
    return [event for _, events in journal(seed) for event in events]


def history(seed):
    """The market after each command, too."""
    market = Market()
    for command, _ in journal(seed):
        yield market, command, market.apply(command)
