"""A market in which a trade is put right, against a twin in which it was always so."""

import random
from datetime import date

import pytest
from msgspec.structs import asdict, replace

from engine import commands as c
from engine.account_terms import AccountClass, AccountTerms, Holding
from engine.blotter import Blotter
from engine.clearing.margin import margin_of
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.events import Rejected
from engine.lesson.records import EVERYBODY, ClientOrder
from engine.market import Market
from engine.operations.errors.gathering import with_evidence
from engine.operations.errors.remembered import Remembered
from engine.operations.records import Agreement, Decision, Reallocation, Ruling
from engine.products.catalogue import family_of
from engine.products.stocks import Stock
from engine.scoring.scorer import Scorer
from engine.terms import LedgerKind, Side
from engine.times import SECOND, on, time_of_day
from engine.values import parse_price

DAY = date(2012, 5, 21)
FUTURE, OPTION, STOCK, CALENDAR = "FKLIM2", "OKLIM2 C1600", "ABC", "FKLIM2-FKLIU2"
# Each one's usual price, the step between its prices, and its lot.
TERMS = {
    CALENDAR: ("1", "0.5", 1),
    FUTURE: ("1600", "0.5", 1),
    OPTION: ("32", "0.1", 1),
    STOCK: ("5", "0.01", 700),
    f"{STOCK}.odd": ("5", "0.01", 17),
}
CONFIG = MarketConfig(
    family_of("FKLI"),
    (Reference("FKLI", parse_price("1600")),),
    stocks=(Stock(STOCK, parse_price("5")),),
)
NAMES = ("A", "B", "C", "CLIENTS")
RICH = AccountTerms(AccountClass.LOCAL, cash=50_000_000_00)
SETTLED = {FUTURE: "1603", "FKLIU2": "1601", OPTION: "33", STOCK: "5.02"}


def deals_of(seed):
    """Two days, each ending in the closing minute. A calendar's legs go by the last trade."""
    rng, deals = random.Random(seed), []
    for day, at in ((day, at) for day in (0, 1) for at in range(16)):
        late = at >= 14
        symbol = FUTURE if late else rng.choice([*TERMS][1:])
        if not day and at < len(TERMS):
            symbol = [*TERMS][at]
        usual, step, lot = TERMS[symbol]
        price = parse_price(usual) + rng.randint(-2, 2) * parse_price(step)
        time = time_of_day(17, 14, 30 + at) if late else time_of_day(16, 26 + at)
        buyer, seller = rng.sample(NAMES, 2)
        terms = {"symbol": symbol, "buyer": buyer, "seller": seller, "price": price}
        deals.append({"day": day, "time": time, "lots": rng.randint(2, 5) * lot, **terms})
    return deals


class Run:
    def __init__(self):
        self.market, self.past = Market(), Remembered()
        self.scorer, self.blotter = Scorer(), Blotter()
        self.apply(c.OpenMarket(on(DAY, time_of_day(16)), CONFIG))
        self.send(c.SetClearing, usual_rules(CONFIG))
        for name in (*NAMES, "NEW"):
            terms = replace(RICH, for_clients=name == "CLIENTS")
            self.send(c.SetAccount, name, terms, (Holding(STOCK, 100_000),))
        until = on(DAY, time_of_day(17, 15))
        self.send(c.AssignTask, ClientOrder(EVERYBODY, FUTURE, Side.BUY, 400, until))

    def apply(self, command):
        command = with_evidence(self.market, self.past, command)
        events = self.market.apply(command)
        assert not any(isinstance(each, Rejected) for each in events), events[-1]
        self.past.events += events
        self.scorer.record(command, events)
        for event in events:
            self.blotter.record(event)

    def send(self, kind, *terms):
        self.apply(kind(self.market.time, *terms))

    def reach(self, day, time):
        """Settlement prices are fixed, since one that has been set is not worked out again."""
        time = on(self.market.calendar.later(DAY, day), time)
        while self.market.steps[0].time <= time:
            before = self.market.day
            self.apply(step_command(self.market))
            if self.market.day != before or self.market.time == on(DAY, time_of_day(17)):
                for symbol, price in SETTLED.items():
                    self.send(c.FixSettlement, symbol, parse_price(price))
        self.apply(c.AdvanceClock(time))

    def trade(self, deals):
        for each in deals:
            self.reach(each["day"], each["time"])
            for account, side in ((each["seller"], Side.SELL), (each["buyer"], Side.BUY)):
                self.send(c.PlaceOrder, account, each["symbol"], side, each["lots"], each["price"])

    def ask(self, asker, terms):
        self.send(c.MakeRequest, asker, terms)
        [(number, request)] = self.market.operations.requests.items()
        self.send(c.AnswerRequest, request.waits_for, number, True)
        self.send(c.DecideRequest, number, Decision(Ruling.APPROVE))

    def state(self):
        market, house, names = self.market, self.market.house, (*NAMES, "NEW")
        used = [*map(market.instrument, (*TERMS, "FKLIU2"))]
        worked = self.blotter.worked.orders[1]
        cards = [self.scorer.card(name) for name in names]
        return {
            "positions": [each.positions.of(name) for each in used for name in names],
            "blotter": [
                self.blotter.positions[e].of(name) for e in (FUTURE, STOCK) for name in names
            ],
            "open interest": [each.positions.open_interest for each in used],
            "statistics": [asdict(each.today) | {"settlement": None} for each in used],
            "closing trades": house.observed.closing_trades,
            "ledger": {k: v for k, v in market.balances.items() if v and k[2] != LedgerKind.FINE},
            "dues": [sorted(house.peek(name).dues, key=lambda e: e.day) for name in names],
            "unsettled": [house.peek(name).unsettled for name in names],
            "rebated lots": [(house.peek(n).bought, house.peek(n).sold) for n in names],
            "margin": [margin_of(market, house, name) for name in names],
            "client's order": (worked.market, worked.of("CLIENTS")),
            "marked order": [(each.filled, each.value) for each in cards[3].works],
            "marked lots": [{e.symbol: n for e, n in card.seat.lots.items()} for card in cards],
            "marked rebates": [card.purse.profit(market.time).rebates for card in cards],
            "marked fees": [
                card.purse.profit(market.time).fees - self.fined(card.seat.name) for card in cards
            ],
        }

    def fined(self, name):
        fines = {
            e: -self.market.balances.get((name, e, LedgerKind.FINE), 0) for e in ("MYR", "USD")
        }
        return 0 if name == "CLIENTS" else self.scorer._cards._tariff.in_ringgit(fines)


def remedy(kind, number, deal):
    """The request, and the deal as it should have been."""
    if kind == "cancel":
        return Agreement(number), []
    if kind == "move":
        return Reallocation(number, "NEW"), [deal | {"buyer": "NEW"}]
    _, step, lot = TERMS[deal["symbol"]]
    if deal["symbol"].startswith(STOCK):
        return Agreement(number, quantity=lot), [deal | {"lots": deal["lots"] - lot}]
    price = deal["price"] + 3 * parse_price(step)
    return Agreement(number, price), [deal | {"price": price}]


# The same day; that evening; after the next day's trades; and after the shares are paid for.
WHEN = {
    "same day": (0, time_of_day(17, 14, 59)),
    "evening": (0, time_of_day(20)),
    "next day": (1, time_of_day(17, 14, 59)),
    "paid for": (4, time_of_day(10)),
}
CASES = [(kind, when) for kind in ("cancel", "change") for when in WHEN] + [("move", "same day")]


@pytest.mark.parametrize(("kind", "when"), CASES)
def test_the_market_ends_as_its_twin(kind, when):
    (day, time), rebated = WHEN[when], 0
    for seed, symbol in enumerate(TERMS):
        # An adjusted spread shares the change among its legs, as no first booking would.
        if (kind, symbol) == ("change", CALENDAR) or (kind == "move" and STOCK not in symbol):
            continue
        deals = [each for each in deals_of(f"{seed}{when}") if each["day"] <= day]
        suitable = [at for at, each in enumerate(deals[:16]) if each["symbol"] == symbol]
        at = random.Random(kind + when).choice(suitable)
        terms, instead = remedy(kind, at + 1, deals[at])
        market, twin = Run(), Run()
        market.trade(deals)
        twin.trade(deals[:at] + instead + deals[at + 1 :])
        for each in (market, twin):
            each.reach(day, time)
        assert market.state() != twin.state()
        market.ask(deals[at]["buyer"], terms)
        assert market.state() == twin.state(), symbol
        for each in (market, twin):
            each.reach(5, SECOND)
        assert market.state() == twin.state(), symbol
        rebated += LedgerKind.REBATE in {kind for _, _, kind in market.market.balances}
    assert rebated


def test_a_leg_that_keeps_its_price_is_on_the_blotter_once():
    run, deal = Run(), deals_of(0)[0]
    run.trade([deal])
    run.ask(deal["buyer"], Agreement(1, deal["price"] + parse_price("0.5")))
    was, now = (run.past.line(number).trade.legs for number in (1, 2))
    assert len(set(was) & set(now)) == 1
    for leg in now:
        held = run.market.instrument(leg.symbol).positions
        assert held.of(deal["buyer"]).quantity == leg.lots
        assert run.blotter.positions[leg.symbol].by_account == held.by_account
