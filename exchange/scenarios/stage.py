"""A scenario's market as it opens, against which its names and times are read."""

from engine.commands import Command, OpenMarket, SetClearing
from engine.events import Rejected
from engine.instrument import Instrument
from engine.lesson.transfers import outright
from engine.market import Market
from engine.times import MINUTE, Time, day_of, on, time_of_day, to_datetime
from engine.values import MAX_PRICE, Price, format_price
from exchange.scenarios.clearing import rules_for
from exchange.scenarios.faults import Faults, Wrong, under
from exchange.scenarios.listing import config_of
from exchange.scenarios.moments import MOST_DAYS, time_of
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.symbols import symbol_in


class Stage:
    """Raises `ScenarioFault` if there is no market or no end to read the rest against."""

    def __init__(self, scenario: Scenario, faults: Faults) -> None:
        start = scenario.start_time
        self.config = config_of(scenario, faults)
        self.rules = rules_for(scenario, self.config, faults)
        self.start = on(scenario.start_date, time_of_day(start.hour, start.minute, start.second))
        self.market = self.opened()
        self.end = self.time_of(scenario.length)
        last_day = self.market.calendar.later(scenario.start_date, MOST_DAYS - 1)
        if self.end - self.start < MINUTE or day_of(self.end) > last_day:
            detail = f"A scenario runs for a minute to {MOST_DAYS} trading days."
            faults.add(("length",), f"{detail} This would end at {self.clock(self.end)}.")
            faults.stop_if_any()

    def opened(self) -> Market:
        market = Market()
        try_out(market, OpenMarket(self.start, self.config))
        try_out(market, SetClearing(self.start, self.rules))
        return market

    def time_of(self, when: int, origin: Time | None = None) -> Time:
        return time_of(when, self.start, self.market.calendar, origin)

    def contract(self, written: str, until: Time) -> Instrument:
        """A future, an option or a stock that is still trading at that time."""
        with under("symbol"):
            contract = outright(self.market, symbol_in(self.market, written))
        if contract.ends_at < until:
            ends = self.clock(contract.ends_at)
            raise Wrong(f"{contract.symbol} expires at {ends}. Use a later month.", "symbol")
        return contract

    def clock(self, time: Time) -> str:
        same_day = day_of(time) == day_of(self.start)
        return f"{to_datetime(time):{'%H:%M:%S' if same_day else '%H:%M:%S on %Y-%m-%d'}}"


def check_on_tick(contract: Instrument, price: Price | None, key: str) -> None:
    if price is not None and not 0 < price <= MAX_PRICE:
        raise Wrong(f"A price is above 0 and at most {format_price(MAX_PRICE)}.", key)
    if price is not None and contract.ticks.down(price) != price:
        below, above = (format_price(to(price)) for to in (contract.ticks.down, contract.ticks.up))
        raise Wrong(f"This is off {contract.symbol}'s tick. Try {below} or {above}.", key)


def try_out(market: Market, command: Command) -> None:
    """Raises `Wrong` in the market's own words, if it refuses."""
    for event in market.apply(command):
        if isinstance(event, Rejected):
            raise Wrong(event.detail)
