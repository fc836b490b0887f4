"""One stock's normal board, written from the rules and with none of the engine."""

from tests.engine import brute_auctions as brute
from tests.engine.naive_book import DAY, OTHER, SIGN, Entry, NaiveBook, at, need

TIMETABLE = {
    0: "closed",
    at(8, 30): "pre-open",
    at(9): "open",
    at(12, 30): "closed",
    at(14): "pre-open",
    at(14, 30): "open",
    at(16, 45): "pre-close",
    at(16, 50): "at-last",
    at(17): "closed",
}
CALLS = ("pre-open", "pre-close", "reserved", "halted")
MATCHING = ("open", "at-last")


class NaiveStock(NaiveBook):
    """It starts on a Monday. A halt is its phase, start and end."""

    def __init__(self, opening):
        super().__init__(opening.time)
        [stock] = opening.config.stocks
        self.symbol, self.issued, self.reference = stock.symbol, stock.issued, stock.reference
        self.first_day, self.index = opening.time // DAY, opening.config.index
        self.short_kinds, self.suspended_days, self.halted, self.reserve = {}, 0, False, None
        self.new_day()

    def new_day(self):
        self.reference = self.last or self.reference
        width = self.reference * 3 // 10 if self.reference >= 1_0000 else 3000
        ticks = range(max(self.reference - width, 50), self.reference + width + 1)
        prices = [price for price in ticks if price % brute.tick_at(price) == 0]
        self.lower, self.upper = prices[0], prices[-1]
        self.levels = [(self.index * n + 50_0000) // 100_0000 * 1_0000 for n in (90, 85, 80)]
        self.last, self.news, self.breaker, self.sold_short = None, None, None, 0
        self.close_is_set = False
        self.suspended_days = max(self.suspended_days - 1, 0)

    def moments(self):
        day = self.time // DAY
        days = [n for n in range(day, day + 4) if (n - self.first_day) % 7 < 5]
        found = [n * DAY + time for n in days for time in TIMETABLE] + [self.reserve or 0]
        for _, start, end in filter(None, (self.news, self.breaker)):
            found += [start, end - at(0, 5), end]
        return found

    def tick(self):
        now = self.time % DAY
        if now == 0:
            self.new_day()
        if now in (at(12, 30), at(17)):
            self.halted = False
            limits = {"buy": self.upper, "sell": self.lower}
            standing = [p for side, p in limits.items() if self.best_limit(self.symbol, side) == p]
            if now == at(17):
                if self.last is None and standing and standing[0] == self.stood:
                    self.reference = self.stood
                self.orders = []
            self.stood = standing[0] if standing else None
        self.check_index()
        self.follow()

    def follow(self):
        phase = TIMETABLE[max(time for time in TIMETABLE if time <= self.time % DAY)]
        news, breaker = (
            halt[0] if halt and halt[1] <= self.time < halt[2] else None
            for halt in (self.news, self.breaker)
        )
        if "forbidden" in (news, breaker):
            phase = "forbidden"
        elif phase != "closed" and (breaker or self.halted):
            phase = "halted"
        elif phase != "closed" and news:
            phase = "reserved" if self.time >= self.news[2] - at(0, 5) else "halted"
        if self.close_is_set and phase in CALLS:
            phase = "forbidden"
        opens = phase in MATCHING and self.phase not in MATCHING and not self.close_is_set
        if opens and not self.open_by_auction():
            self.phase = "reserved"
        else:
            self.phase, self.reserve = phase, None
        self.close_is_set |= self.phase == "at-last"

    def auction(self):
        return brute.securities(*self.sides(self.symbol), self.reference)

    def open_by_auction(self):
        price, volume = self.auction()
        unfilled = any(sum(n for p, n in s if p is None) > volume for s in self.sides(self.symbol))
        if not self.reserve and (unfilled or (price and not self.lower <= price <= self.upper)):
            self.reserve = self.time + at(0, 3)
        if self.reserve and self.time < self.reserve:
            return False
        if price:
            self.lower, self.upper = min(self.lower, price), max(self.upper, price)
            self.cross(self.symbol, price, volume)
            self.check_short_volume()
        self.drop(lambda order: order.validity == "fak")
        return True

    def trade(self, one, other, price):
        lots = super().trade(one, other, price)
        self.sold_short += lots * (one.short or other.short)
        return lots

    def check_short_volume(self):
        if not self.suspended_days and self.sold_short * 100 >= 3 * self.issued:
            self.suspended_days = 4
            self.drop(lambda order: order.short)

    def check_index(self):
        now, midnight = self.time % DAY, self.time - self.time % DAY
        trading = at(9) <= now < at(12, 30) or at(14, 30) <= now < at(17)
        if not trading or not self.levels or self.index > self.levels[0]:
            return
        self.levels = [level for level in self.levels if level < self.index]
        if not self.levels:
            self.breaker = ("forbidden", self.time, midnight + at(17))
        elif now < at(11, 15) or at(14, 30) <= now < at(15, 30):
            self.breaker = ("halted", self.time, self.time + at(1))
        else:
            self.breaker = (
                "halted",
                self.time,
                midnight + (at(17) if now > at(14) else at(12, 30)),
            )
        self.follow()

    def SetIndex(self, command):
        self.index = command.value
        self.check_index()

    def SetAccount(self, command):
        self.short_kinds[command.account] = command.terms.short
        self.held[command.account] += sum(each.shares for each in command.holdings)

    def Announce(self, command):
        now = self.time % DAY
        rows = [
            (now < at(9), "halted", now, at(10)),
            (now <= at(11), "halted", now, now + at(1)),
            (now < at(12, 30), "forbidden", now, at(12, 30)),
            (now <= at(13, 30), None, 0, 0),
            (now <= at(14, 30), "halted", at(14, 30), at(15, 30)),
            (now <= at(15, 30), "halted", now, now + at(1)),
            (True, "forbidden", now, at(17)),
        ]
        phase, *times = next(row[1:] for row in rows if row[0])
        if phase:
            self.news = (phase, *(self.time - now + time for time in times))
            self.follow()

    def HaltContract(self, command):
        need(not self.halted and self.phase in CALLS + MATCHING, "phase")
        self.halted = True
        self.follow()

    def ReopenContract(self, command):
        need(self.halted, "phase")
        self.halted = False
        self.follow()

    def CancelOrder(self, command):
        order = self.own(command)
        need(self.phase in CALLS + MATCHING, "phase")
        self.orders.remove(order)

    def AmendOrder(self, command):
        order, quantity = self.own(command), command.quantity
        need(self.phase in CALLS + MATCHING, "phase")
        same = command.price in (None, order.price) and command.validity in (None, order.validity)
        need(same and quantity is not None, "amendment")
        need(0 < quantity <= 500_000 and quantity % 100 == 0, "quantity")
        need(0 < order.quantity - quantity < order.left, "amendment")
        order.left, order.quantity = order.left - (order.quantity - quantity), quantity

    def PlaceOrder(self, asked):
        self.admit(asked)
        terms = (asked.side, asked.price, asked.quantity, asked.quantity, asked.validity)
        order = Entry(0, asked.account, self.symbol, *terms, short=self.is_regulated(asked))
        if asked.type == "market-limit":
            need(self.reachable(order), "no_market")
            order.price = self.price_against(order, self.reachable(order)[0])
        order.id = order.since = next(self.ids)
        minimum = asked.quantity if asked.validity == "fok" else asked.minimum or 0
        if minimum > sum(each.left for each in self.reachable(order)):
            return
        self.orders.append(order)
        while self.phase in MATCHING and order in self.orders and (met := self.reachable(order)):
            self.trade(order, met[0], self.price_against(order, met[0]))
            if order.quantity - order.left >= minimum:
                self.check_short_volume()
        if self.phase in MATCHING and order.validity != "day":
            self.drop(lambda each: each is order)

    def price_against(self, order, resting):
        best = self.best_limit(self.symbol, OTHER[order.side])
        prices = filter(None, (self.last or self.reference, best, order.price))
        return resting.price or (max if resting.side == "buy" else min)(prices)

    def admit(self, asked):
        price, least, close = asked.price, asked.minimum, self.last or self.reference
        need(self.phase in CALLS + MATCHING, "phase")
        need(asked.type == "limit" or self.phase == "open", "order_type")
        need(self.phase in MATCHING or (least is None and asked.validity != "fok"), "order_type")
        need(least is None or (asked.type, asked.validity) != ("market", "day"), "order_type")
        need(0 < asked.quantity <= 500_000 and asked.quantity % 100 == 0, "quantity")
        need(least is None or 0 < least <= asked.quantity, "quantity")
        need(asked.validity != "gtc", "validity")
        if price is None:
            return
        need(price > 0 and price % brute.tick_at(price) == 0, "tick")
        if self.phase == "at-last":
            need(price == close, "at_last_price")
            better = (o for o in self.orders if o.price and SIGN[o.side] * (o.price - close) > 0)
            need(not any(better), "price_limit")
        need(self.lower <= price <= self.upper, "price_limit")

    def is_regulated(self, asked):
        account = asked.account
        offered = sum(o.left for o in self.queue(self.symbol, "sell") if o.account == account)
        covered = asked.quantity <= self.held[account] - offered
        if asked.side == "buy" or account not in self.short_kinds or covered:
            return False
        need(self.short_kinds[account] and not self.suspended_days, "short_sale")
        regulated = self.short_kinds[account] == "rss"
        need(not regulated or (asked.price or 0) > (self.last or self.reference), "uptick")
        return regulated
