"""One far FKLI month, written from the rulebook with plain lists and none of the engine's rules.

`book` and `stops` are in order of arrival, and a stable sort finds the priority each time.
"""

import math
from copy import deepcopy
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from engine import commands
from engine.times import day_of, on, time_of_day
from tests.engine import naive_checks as checks
from tests.engine.naive_checks import Refused, need

TIMETABLE = [
    (time_of_day(8, 15), "pre-open"),
    (time_of_day(8, 44, 30), "no-cancel"),
    (time_of_day(8, 45), "open"),
    (time_of_day(12, 45), "pause"),
    (time_of_day(14, 0), "pre-open"),
    (time_of_day(14, 29, 30), "no-cancel"),
    (time_of_day(14, 30), "open"),
    (time_of_day(17, 15), "surveillance"),
    (time_of_day(17, 30), "closed"),
]
OTHER = {"buy": "sell", "sell": "buy"}
SIGN = {"buy": 1, "sell": -1}


@dataclass(eq=False)
class Order:
    id: int
    account: str
    side: str
    price: int
    quantity: int
    validity: str
    expires_on: date | None
    trigger: int | None
    protected: bool
    display: int | None
    filled: int = 0
    shown: int = 0

    @property
    def left(self):
        return self.quantity - self.filled

    def show_next_part(self):
        self.shown = min(self.display or self.left, self.left)


class NaiveMarket:
    def __init__(self, opening):
        self.product, self.tick = opening.config.products[0], opening.config.products[0].tick
        self.book, self.stops, self.line, self.trades = [], [], [], []
        self.last_id, self.phase = 0, "closed"
        self.anchor = self.next_check = self.checks = None
        self.settlement = opening.config.references[0].price
        self.start_day(day_of(opening.time))

    def apply(self, command):
        """Returns the reject code, or None."""
        self.pass_time(command.time)
        try:
            match command:
                case commands.PlaceOrder():
                    self.place(command)
                case commands.AmendOrder():
                    self.amend(command)
                case commands.CancelOrder():
                    order = self.own(command)
                    need(self.phase in checks.CANCELS, "phase")
                    self.remove(order)
                case commands.HaltContract():
                    need(self.phase in ("open", "reserved"), "phase")
                    self.change_phase("halted")
                case commands.ReopenContract():
                    need(self.phase == "halted", "phase")
                    self.change_phase("open")
                case commands.FixSettlement():
                    need(self.timetable, "phase")
                    need(command.price > 0 and command.price % self.tick == 0, "tick")
                    self.fixed = command.price
        except Refused as refused:
            return str(refused)
        return None

    def queue(self, side):
        orders = [order for order in self.book if order.side == side]
        return sorted(orders, key=lambda order: -SIGN[side] * order.price)

    # Orders

    def place(self, asked):
        checks.check_terms(self, asked)
        checks.check_prices(self, asked.trigger, asked.price)
        price = asked.price
        if asked.trigger is not None:
            checks.check_stop(self, asked.side, asked.trigger, price)
            price = price or self.protect(asked.side, asked.trigger)
        elif price is not None:
            checks.check_band(self, asked.side, price)
        else:
            opposite = self.queue(OTHER[asked.side])
            need(opposite, "no_market")
            best = opposite[0].price
            price = self.protect(asked.side, best) if asked.type == "market" else best
        self.last_id += 1
        terms = (asked.validity, asked.expires_on, asked.trigger, asked.type == "stop")
        order = Order(
            self.last_id, asked.account, asked.side, price, asked.quantity, *terms, asked.display
        )
        if order.trigger is not None:
            self.stops.append(order)
            return
        least = order.quantity if order.validity == "fok" else asked.minimum
        if least:
            rehearsal, copy = deepcopy((self, order), {id(self.trades): []})
            rehearsal.match(copy)
            if copy.filled < least:
                return
        self.enter(order)

    def amend(self, asked):
        order = self.own(asked)
        waiting = order in self.stops
        need(self.phase in checks.AMENDS, "phase")
        need(waiting or asked.trigger is None, "order_type")
        quantity = order.quantity if asked.quantity is None else asked.quantity
        need(1 <= quantity <= 500, "quantity")
        need(quantity > order.filled, "amendment")
        price = order.price if asked.price is None else asked.price
        trigger = order.trigger if asked.trigger is None else asked.trigger
        if waiting:
            limit = None if order.protected and asked.price is None else price
            checks.check_prices(self, trigger, limit)
            checks.check_stop(self, order.side, trigger, limit)
            order.protected, price = limit is None, limit or self.protect(order.side, trigger)
        else:
            checks.check_prices(self, price)
            if price != order.price:
                checks.check_band(self, order.side, price)
        terms = (price, trigger, asked.new_account or order.account)
        keeps = quantity <= order.quantity and terms == (order.price, order.trigger, order.account)
        order.quantity, (order.price, order.trigger, order.account) = quantity, terms
        order.shown = min(order.shown, order.left)
        if not keeps:
            self.remove(order)
            (self.stops.append if waiting else self.enter)(order)

    def own(self, asked):
        for order in self.book + self.stops:
            if (order.id, order.account) == (asked.order_id, asked.account):
                return order
        raise Refused("unknown_order")

    def remove(self, order):
        (self.stops if order in self.stops else self.book).remove(order)

    def protect(self, side, price):
        price += SIGN[side] * self.product.protection * self.tick
        return sorted([self.lower, price, self.upper])[1]

    # Matching

    def enter(self, order):
        if self.phase != "open" or self.match(order) != "self-match":
            self.join(order)
        anchor = self.last
        while self.line:
            stop = self.line.pop(0)
            end = self.match(stop, anchor) if self.phase == "open" else None
            if end == "spike":
                self.phase, self.anchor = "reserved", anchor
                self.checks, self.next_check = 0, self.now + 5000
            if end != "self-match":
                self.join(stop)

    def join(self, order):
        if order.left and order.validity not in ("fak", "fok"):
            order.show_next_part()
            self.book.append(order)

    def match(self, order, anchor=None):
        while order.left and (opposite := self.queue(OTHER[order.side])):
            resting = opposite[0]
            buy, sell = (order, resting) if order.side == "buy" else (resting, order)
            if buy.price < sell.price:
                break
            if self.product.prevent_self_match and buy.account == sell.account:
                return "self-match"
            if anchor and abs(resting.price - anchor) > self.product.spike * self.tick:
                return "spike"
            lots = min(order.left, resting.shown)
            self.trade(buy, sell, lots, resting.price)
            resting.shown -= lots
            if not resting.shown:
                self.book.remove(resting)
                self.join(resting)
            for stop in self.elected_by(resting.price):
                self.stops.remove(stop)
                self.line.append(stop)
        return None

    def trade(self, buy, sell, lots, price):
        buy.filled += lots
        sell.filled += lots
        self.last = price
        self.trades.append((self.now, buy.id, sell.id, buy.account, sell.account, lots, price))
        if self.now >= on(self.day, time_of_day(17, 14)):
            self.closing += [price] * lots

    def elected_by(self, price):
        """Where a new day's gap lets one price elect both sides, the earlier head goes first."""
        buys = [stop for stop in self.stops if stop.side == "buy" and price >= stop.trigger]
        sells = [stop for stop in self.stops if stop.side == "sell" and price <= stop.trigger]
        buys.sort(key=lambda stop: stop.trigger)
        sells.sort(key=lambda stop: -stop.trigger)
        line = []
        while buys and sells:
            line.append(min(buys, sells, key=lambda side: self.stops.index(side[0])).pop(0))
        return line + buys + sells

    # The auction

    def auction(self):
        """Its price, its volume and the stops that take part."""
        joining = []
        while True:
            price, volume = self.best_price(self.book + joining)
            more = [stop for stop in self.elected_by(price) if stop not in joining] if price else []
            if not more:
                return price, volume, joining
            joining += more

    def best_price(self, orders):
        rows = []
        for price in range(self.lower, self.upper + 1, self.tick):
            demand = sum(o.left for o in orders if o.side == "buy" and o.price >= price)
            supply = sum(o.left for o in orders if o.side == "sell" and o.price <= price)
            rows.append((price, min(demand, supply), demand - supply))
        most = max(volume for _, volume, _ in rows)
        if not most:
            return None, 0
        least = min(abs(surplus) for _, volume, surplus in rows if volume == most)
        tied = {
            p: surplus for p, volume, surplus in rows if (volume, abs(surplus)) == (most, least)
        }
        if min(tied.values()) > 0:
            return max(tied), most
        if max(tied.values()) < 0:
            return min(tied), most
        return min(tied, key=lambda price: abs(price - self.reference)), most

    def hold_auction(self):
        price, _, joining = self.auction()
        for stop in joining:
            self.stops.remove(stop)
            self.join(stop)
        while price and (buys := self.queue("buy")) and (sells := self.queue("sell")):
            if not buys[0].price >= price >= sells[0].price:
                break
            self.trade(buys[0], sells[0], min(buys[0].left, sells[0].left), price)
            buys[0].show_next_part()
            sells[0].show_next_part()
            self.book = [order for order in self.book if order.left]

    # The day

    def pass_time(self, time):
        while True:
            tomorrow = self.day + timedelta(days=3 if self.day.weekday() == 4 else 1)
            step = on(self.day, self.timetable[0][0]) if self.timetable else on(tomorrow)
            self.now = min(step, self.next_check or step)
            if self.now > time:
                break
            if self.now < step:
                self.check_reserve()
            elif self.timetable:
                self.change_phase(self.timetable.pop(0)[1])
            else:
                self.start_day(tomorrow)
        self.now = time

    def check_reserve(self):
        self.checks += 1
        self.next_check += 5000
        price, reach = self.auction()[0], (self.checks + 1) * self.product.spike * self.tick
        if price is None or abs(price - self.anchor) <= reach or self.checks == 12:
            self.change_phase("open")

    def change_phase(self, phase):
        self.phase, self.next_check = phase, None
        if phase == "open":
            self.hold_auction()
        elif phase == "pre-open":
            self.set_limits(self.last or self.reference)
        elif phase == "surveillance":
            self.quotes = [queue[0].price if queue else None for queue in map(self.queue, OTHER)]
            self.drop(lambda order: order.validity == "day" or order.expires_on == self.day)
        elif phase == "closed":
            self.settlement = self.fixed or self.settlement_price()

    def settlement_price(self):
        if self.closing:
            ticks = Fraction(sum(self.closing), len(self.closing) * self.tick)
            return math.floor(ticks + Fraction(1, 2)) * self.tick
        bid, ask = self.quotes
        return sorted([bid or 0, self.last or self.reference, ask or math.inf])[1]

    def start_day(self, day):
        self.day, self.timetable, self.reference = day, list(TIMETABLE), self.settlement
        self.last, self.fixed, self.closing = None, None, []
        self.drop(lambda order: order.expires_on and order.expires_on < day)
        self.set_limits(self.reference)

    def set_limits(self, base):
        self.lower = math.ceil(Fraction(base * 80, 100 * self.tick)) * self.tick
        self.upper = math.floor(Fraction(base * 120, 100 * self.tick)) * self.tick
        for stop in self.stops:
            if stop.protected:
                stop.price = self.protect(stop.side, stop.trigger)
        self.stops = [stop for stop in self.stops if self.lower <= stop.trigger <= self.upper]
        self.drop(lambda order: not self.lower <= order.price <= self.upper)

    def drop(self, ended):
        self.book = [order for order in self.book if not ended(order)]
        self.stops = [order for order in self.stops if not ended(order)]
