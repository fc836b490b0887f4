"""Seeded random commands for the stocks and HKATS, alone and beside BMD."""

from datetime import date, timedelta

from msgspec.structs import replace

from engine import commands
from engine.account_terms import AccountClass, AccountTerms, Duty, DutyKind, Holding, ShortSelling
from engine.config import MarketConfig, Reference
from engine.day import step_command
from engine.products.catalogue import EF3, FKLI
from engine.products.product import HkatsTerms
from engine.products.stocks import Stock
from engine.terms import OrderType, Phase, Side, Validity
from engine.times import MINUTE, SECOND, on, time_of_day
from engine.values import parse_price
from tests.engine.random_flow import ACCOUNTS, REFERENCE, TYPES, Flow

STOCK, INDEX_CLOSE, ISSUED, HELD = "MERANTI", parse_price("1000"), 60_000, 3000
NEAR, FAR, CALENDAR = "EF3M2", "EF3U2", "EF3M2-EF3U2"
NOTE_PRICE = parse_price("100")
# A is not declared, so it has no checks.
TERMS = {
    "B": AccountTerms(AccountClass.MARKET_MAKER),
    "C": AccountTerms(short=ShortSelling.RSS),
    "D": AccountTerms(short=ShortSelling.PDT),
}


class VenueFlow(Flow):
    """It spends about as many commands in each phase, however short."""

    symbols_used = ()
    passing = 0.06

    def __init__(self, seed, market, first_day=date(2012, 5, 21)):
        super().__init__(seed, market, self.symbols_used, first_day)

    def commands(self, count):
        yield commands.OpenMarket(on(self.first_day, time_of_day(8)), self._config())
        yield from self._accounts()
        for _ in range(count):
            shut = self._instrument().phase in (Phase.CLOSED, Phase.FORBIDDEN, Phase.ALLOCATION)
            if self.rng.random() < (0.4 if shut else self.passing):
                yield from self._pass_time()
            else:
                yield self._weighted(self._makers())()

    def _accounts(self):
        return ()

    def _pass_time(self):
        market, rng = self.market, self.rng
        ahead = rng.choice([20 * SECOND, MINUTE, 3 * MINUTE, 55 * MINUTE, 24 * 60 * MINUTE])
        time = min(market.time + ahead, market.steps[0].time)
        while market.steps[0].time <= time:
            yield step_command(market)
        yield commands.AdvanceClock(time)

    def _instrument(self):
        return self.market.instrument(self.rng.choice(self.symbols))

    def _instrument_of(self, order_id):
        order = self.market.orders.get(order_id)
        return self.market.instruments[order.symbol] if order else self._instrument()

    def _price(self, instrument, side):
        rng = self.rng
        if instrument.stock and rng.random() < 0.1:
            return rng.choice([instrument.bounds.lower, instrument.bounds.upper])
        ticks = 0 if instrument.phase is Phase.AT_LAST and rng.random() < 0.8 else None
        ticks = rng.randint(-4, 3) if ticks is None else ticks
        price = instrument.ticks.step(instrument.last_or_reference, side.sign * ticks)
        return price + (rng.random() < 0.01)

    def _size(self, instrument):
        return self._quantity() * instrument.lot + (self.rng.random() < 0.02)

    def _order(self, instrument, types):
        rng = self.rng
        side, kind = rng.choice(list(Side)), OrderType(self._weighted(types))
        validity = Validity(self._weighted(self._validities(instrument)))
        expires_on = self.market.day + timedelta(days=rng.randint(-1, 2))
        return commands.PlaceOrder(
            self.market.time,
            rng.choice(ACCOUNTS),
            instrument.symbol,
            side,
            self._size(instrument),
            self._price(instrument, side) if kind is OrderType.LIMIT else None,
            kind,
            validity,
            expires_on=expires_on if validity is Validity.GTD else None,
            minimum=self._sometimes(0.1 if instrument.stock else 0.01, self._size(instrument)),
        )

    def _validities(self, instrument):
        return {"day": 80, "gtc": 1, "fak": 10, "fok": 10} if instrument.stock else self.validities

    def _place(self):
        instrument = self._instrument()
        if instrument.stock:
            return self._order(instrument, {"limit": 70, "market": 20, "market-limit": 8})
        return self._order(instrument, {"limit": 70, "auction": 25, "market": 1})

    def _amend(self):
        rng, (account, order_id) = self.rng, self._target()
        instrument = self._instrument_of(order_id)
        rarely = 0.1 if instrument.stock else 1
        return commands.AmendOrder(
            self.market.time,
            account,
            order_id,
            quantity=self._sometimes(0.7, self._size(instrument)),
            price=self._sometimes(0.4 * rarely, self._price(instrument, rng.choice(list(Side)))),
            validity=self._sometimes(0.2 * rarely, rng.choice([Validity.DAY, Validity.GTC])),
        )

    def _halt_or_reopen(self):
        instrument = self._instrument()
        stopped = instrument.phase in (Phase.HALTED, Phase.SUSPENDED)
        kind = commands.ReopenContract if stopped else commands.HaltContract
        if not stopped and self.rng.random() < 0.85:
            kind = commands.ReopenContract
        return kind(self.market.time, instrument.symbol)

    def _switch(self):
        inactive = [o for each in self.market.instruments.values() for o in each.inactive.values()]
        if inactive and self.rng.random() < 0.6:
            order = self.rng.choice(inactive)
            return commands.ActivateOrder(self.market.time, order.account, order.id)
        return commands.DeactivateOrder(self.market.time, *self._target())


class StockFlow(VenueFlow):
    """One stock, at a price where the tick changes, and an index that is supplied."""

    symbols_used = (STOCK,)

    def _config(self):
        stock = Stock(STOCK, parse_price("1.00"), shortable=True, issued=ISSUED)
        return MarketConfig(stocks=(stock,), index=INDEX_CLOSE)

    def _accounts(self):
        for account, terms in TERMS.items():
            held = (Holding(STOCK, HELD),) * (account == "B")
            yield commands.SetAccount(self.market.time, account, terms, held)

    def _makers(self):
        others = {self._halt_or_reopen: 2, self._announce: 0.4, self._index: 0.5}
        return {self._place: 70, self._amend: 8, self._cancel: 14} | others

    def _announce(self):
        return commands.Announce(self.market.time, STOCK)

    def _index(self):
        percent = self.rng.choice([79, 84, 89, 89, 91, 100, 120])
        return commands.SetIndex(self.market.time, self.market.index.previous * percent // 100)


class NoteFlow(VenueFlow):
    """One month of EF3, through the whole timetable."""

    symbols_used = (FAR,)

    def _config(self):
        product = replace(EF3, hkats=HkatsTerms(pre_market=self.seed % 4 != 3))
        return MarketConfig((product,), (Reference("EF3", NOTE_PRICE),))

    def _makers(self):
        others = {self._switch: 8, self._halt_or_reopen: 2, self._site: 0.7}
        return {self._place: 65, self._amend: 15, self._cancel: 8} | others

    def _site(self):
        kind = self.rng.choice([commands.ReportSiteFailure] * 2 + [commands.KeepOrders])
        return kind(self.market.time, self.rng.choice(ACCOUNTS))


class BaitFlow(NoteFlow):
    """Two months and their calendar, within one morning's trading."""

    symbols_used = (NEAR, FAR, CALENDAR)
    validities = {"day": 9, "fak": 1}

    def commands(self, count):
        yield commands.OpenMarket(on(self.first_day, time_of_day(10)), self._config())
        for _ in range(count):
            makers = {self._place: 65, self._amend: 15, self._cancel: 12, self._switch: 8}
            yield self._weighted(makers)()

    def _place(self):
        return self._order(self._instrument(), {"limit": 1})

    def _price(self, instrument, side):
        return instrument.reference + side.sign * self.rng.randint(-3, 1) * EF3.tick


class AllVenuesFlow(StockFlow, NoteFlow):
    """With an even seed the index is worked out from the stocks."""

    symbols_used = (STOCK, STOCK, f"{STOCK}.odd", "CENGAL", NEAR, FAR, CALENDAR, "FKLIM2")
    passing = 0.1

    def _config(self):
        weighed, guarded = self.seed % 2 == 0, self.seed % 3 == 2
        stocks = (
            replace(StockFlow._config(self).stocks[0], in_index=weighed, issued=ISSUED // 6),
            Stock("CENGAL", parse_price("0.02"), ipo=True, issued=ISSUED, in_index=weighed),
        )
        note = replace(NoteFlow._config(self).products[0], prevent_self_match=guarded)
        return MarketConfig(
            (self._narrowed(FKLI), note),
            (Reference("FKLI", REFERENCE), Reference("EF3", NOTE_PRICE)),
            stocks=stocks,
            index=INDEX_CLOSE,
            prevent_self_match_in_stocks=guarded,
        )

    def _accounts(self):
        yield from StockFlow._accounts(self)
        duty = Duty("EF3", list(DutyKind)[self.seed % 2])
        yield commands.SetAccount(self.market.time, "B", replace(TERMS["B"], duties=(duty,)))

    def _makers(self):
        others = {self._operate: 2, self._combine: 2, self._quote: 3}
        return StockFlow._makers(self) | NoteFlow._makers(self) | others

    def _place(self):
        instrument = self._instrument()
        if instrument.product.code == "FKLI":
            return self._order(instrument, {"limit": TYPES["limit"], "market": TYPES["market"]})
        return super()._place()

    def _quote(self):
        """An order of the size that a market maker's duty asks for."""
        order = self._order(self.market.instrument(NEAR), {"limit": 1})
        return replace(order, account="B", quantity=60, minimum=None)

    def _operate(self):
        time, rng = self.market.time, self.rng
        made = [symbol for symbol, each in self.market.instruments.items() if each.user_defined]
        return rng.choice(
            [
                commands.DeleteSpread(time, rng.choice(made or [CALENDAR])),
                commands.RequestQuote(time, "A", NEAR),
                commands.DeclareUnusual(time, "EF3", not self.market.unusual),
                commands.CallSpecialSession(time, "EF3", 20),
                commands.FreezePrice(time, STOCK),
            ]
        )

    def _combine(self):
        time, side = self.market.time, self.rng.choice(list(Side))
        legs = tuple(commands.AskedLeg(Side.BUY, 1, month) for month in (NEAR, FAR))
        order = commands.PlaceOrder(time, "A", "", side, self._quantity(), NOTE_PRICE)
        return commands.DefineSpread(time, "A", legs, order=self._sometimes(0.7, order))
