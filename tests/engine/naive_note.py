"""EF3 on HKATS, written from the rules and with none of the engine."""

from datetime import timedelta

from tests.engine import brute_auctions as brute
from tests.engine.naive_book import DAY, OTHER, SIGN, Entry, NaiveBook, at, need

NEAR, FAR, CALENDAR = "EF3M2", "EF3U2", "EF3M2-EF3U2"
TEN_MINUTES = at(0, 10)


def timetable(pre_market):
    found = {0: "closed"}
    for hour, end in ((8, 12), (13, 17)):
        found |= {at(hour): "pre-trading", at(hour, 30): "open", at(end): "closed"}
        if pre_market:
            found[at(hour)] = "pre-open"
            found |= {at(hour, 26): "pre-allocation", at(hour, 28): "allocation"}
    return found


class NaiveNote(NaiveBook):
    """The far month alone. It starts on a Monday, and is told each day's previous close."""

    def __init__(self, opening, monday):
        super().__init__(opening.time)
        self.timetable = timetable(opening.config.products[0].hkats.pre_market)
        self.monday, self.first_day = monday, opening.time // DAY
        self.reference = opening.config.references[0].price
        self.suspended, self.resumes, self.failed = False, None, {}
        self.follow()

    @property
    def today(self):
        return self.monday + timedelta(days=self.time // DAY - self.first_day)

    def moments(self):
        day = self.time // DAY
        days = [n for n in range(day, day + 4) if (n - self.first_day) % 7 < 5]
        steps = [n * DAY + time for n in days for time in self.timetable]
        return [*steps, self.resumes or 0, *self.failed.values()]

    def tick(self):
        now = self.time % DAY
        if now == 0:
            self.last = None
            self.drop(lambda o: o.validity == "gtd" and o.expires_on < self.today)
        if now == at(17):
            self.drop(lambda o: o.validity == "day" or o.expires_on == self.today)
        if self.resumes == self.time:
            self.suspended, self.resumes = False, None
        self.follow()
        for order in self.orders:
            order.active &= self.failed.get(order.account) != self.time
        self.failed = {account: time for account, time in self.failed.items() if time > self.time}

    def follow(self):
        phase = self.timetable[max(time for time in self.timetable if time <= self.time % DAY)]
        phase = "closed" if self.today.weekday() > 4 else phase
        before, self.phase = self.phase, "suspended" if self.suspended else phase
        if self.phase == "allocation" and before != "allocation":
            self.allocate()

    def auction(self):
        close = self.reference if self.time % DAY < at(12) else self.last
        return brute.hkats(*self.sides(FAR), close)

    def allocate(self):
        price, volume = self.auction()
        self.cross(FAR, price, volume)
        for side in SIGN:
            limit = price or self.best_limit(FAR, side)
            for order in (each for each in self.queue(FAR, side) if each.price is None):
                order.price, order.active = limit, limit is not None

    def HaltContract(self, command):
        need(not self.suspended or self.resumes, "phase")
        self.suspended, self.resumes = True, None
        self.drop(lambda order: order.active)
        self.follow()

    def ReopenContract(self, command):
        need(self.suspended and not self.resumes, "phase")
        self.resumes = self.time + TEN_MINUTES

    def ReportSiteFailure(self, command):
        need(command.account not in self.failed, "phase")
        self.failed[command.account] = self.time + TEN_MINUTES

    def KeepOrders(self, command):
        need(self.failed.pop(command.account, None), "phase")

    def changeable(self, command):
        order = self.own(command)
        need(self.phase in ("pre-open", "pre-trading", "open"), "phase")
        return order

    def CancelOrder(self, command):
        self.orders.remove(self.changeable(command))

    def DeactivateOrder(self, command):
        order = self.changeable(command)
        need(order.active, "amendment")
        order.active = False

    def ActivateOrder(self, command):
        order = self.own(command)
        need(not order.active, "amendment")
        self.admit("auction" if order.price is None else "limit")
        order.active = True
        self.arrive(order)

    def AmendOrder(self, command):
        order = self.changeable(command)
        quantity = order.quantity if command.quantity is None else command.quantity
        price = order.price if command.price is None else command.price
        need(0 < quantity <= 1000, "quantity")
        need(quantity > order.quantity - order.left, "amendment")
        need(price is None or price % 100 == 0, "tick")
        need(price is not None or command.validity in (None, "day"), "validity")
        loses_place = price != order.price or quantity > order.quantity
        need(not loses_place or self.phase != "pre-trading", "phase")
        order.left += quantity - order.quantity
        order.quantity, order.price = quantity, price
        if command.validity:
            order.validity, order.expires_on = command.validity, None
        if loses_place and order.active:
            self.arrive(order)

    def admit(self, kind):
        taken = {"pre-open": "limit auction", "pre-allocation": "auction", "open": "limit"}
        need(self.phase in taken, "phase")
        need(kind in taken[self.phase].split(), "order_type")

    def PlaceOrder(self, asked):
        self.admit(asked.type)
        need(asked.minimum is None, "order_type")
        need(self.phase == "open" or asked.validity not in ("fak", "fok"), "order_type")
        need(0 < asked.quantity <= 1000, "quantity")
        need(asked.type == "limit" or asked.validity == "day", "validity")
        need(asked.validity != "gtd" or asked.expires_on >= self.today, "validity")
        need(asked.price is None or asked.price % 100 == 0, "tick")
        terms = (asked.price, asked.quantity, asked.quantity, asked.validity, asked.expires_on)
        order = Entry(next(self.ids), asked.account, asked.symbol, asked.side, *terms)
        if order.validity != "fok" or sum(o.left for o in self.reachable(order)) >= order.left:
            self.orders.append(order)
            self.arrive(order)

    def arrive(self, order):
        order.since = next(self.turns)
        if self.phase == "open":
            order.active = False  # it is on no book while it matches
            while order.left and self.match_once(order):
                pass
            order.active = True
            self.drop(lambda each: each.validity in ("fak", "fok"))

    def match_once(self, order):
        met = self.reachable(order)
        return met and self.trade(order, met[0], met[0].price)


class NaiveBaits(NaiveNote):
    """Two months and their calendar, while open. `baits` are by month and calendar order."""

    def __init__(self, opening, monday):
        super().__init__(opening, monday)
        self.baits, self.jumps = {}, 0

    def apply(self, command):
        code = super().apply(command)
        self.refresh()
        return code

    def refresh(self):
        before, self.baits = self.baits, {}
        for month, other, sign in ((NEAR, FAR, 1), (FAR, NEAR, -1)):
            for side in SIGN:
                best = self.best_limit(other, side)
                left = sum(o.left for o in self.queue(other, side) if o.price == best)
                for order in self.queue(CALENDAR, side if month == NEAR else OTHER[side]):
                    if lots := min(order.left, left):
                        price, old = best + sign * order.price, before.get((month, order))
                        stands = old and old[1] == price and old[2] >= lots
                        since = old[3] if stands else next(self.turns)
                        self.baits[month, order] = (side, price, lots, since)
                        left -= lots

    def match_once(self, order):
        sign, real = SIGN[order.side], self.reachable(order)[:1]
        options = [(sign * each.price, each.since, [each]) for each in real]
        if order.symbol == CALENDAR:  # real orders go first here
            near, far = self.queue(NEAR, OTHER[order.side]), self.queue(FAR, order.side)
            if near and far:
                price = near[0].price - far[0].price
                options.append((sign * price, float("inf"), [near[0], far[0]]))
        else:
            self.refresh()
            other = self.queue(FAR if order.symbol == NEAR else NEAR, OTHER[order.side])
            baits = [
                (sign * price, since, [source, other[0]])
                for (month, source), (side, price, _, since) in self.baits.items()
                if (month, side) == (order.symbol, OTHER[order.side])
            ]
            options += baits[:1]  # the calendar's orders keep their own priority
        options = sorted((e for e in options if e[0] <= sign * order.price), key=lambda e: e[:2])
        if not options:
            return False
        met = options[0][2]
        self.jumps += len(met) == 2 and len(options) == 2 and options[0][0] == options[1][0]
        self.fill((order, *met), min(each.left for each in (order, *met)))
        return True
