"""The trade that a request is about, and the limits within which it can be put right."""

from collections.abc import Iterator

from engine.clearing.records import House
from engine.events import Traded
from engine.instrument import Cover, Instrument, Leg
from engine.operations.errors.evidence import Evidence, Line
from engine.operations.errors.past import changes_of
from engine.operations.reasons import refusal
from engine.spreads.spread import make_spread
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import TradeKind, TradeStatus
from engine.times import day_of, to_datetime

MOST_DAYS = 5  # business days after a trade (house)
ON_THE_MARKET = (TradeKind.BOOK, TradeKind.ADJUSTED)
_SETTLING = (StepKind.INCENTIVE, StepKind.SETTLEMENT)


class Case:
    """Raises `Rejection` unless there is such a trade, and any asker is a party to it."""

    def __init__(
        self, market: MarketState, evidence: Evidence | None, number: int, asker: str
    ) -> None:
        if evidence is None or evidence.last_trade != market.last_trade_id:
            raise refusal(f"The record of trade {number} did not come with this. Ask again.")
        self.market, self.evidence, self.lines = market, evidence, evidence.lines
        sides = (name for each in self.lines for name in (each.trade.buyer, each.trade.seller))
        self.parties = tuple(dict.fromkeys(sides))
        named = bool(self.lines) and self.lines[0].trade.trade_id == number
        if not named or asker not in ("", *self.parties):
            raise refusal(f"{asker} has no trade {number}." if asker else f"No trade is {number}.")
        self.line: Line = self.lines[0]
        self.trade: Traded = self.line.trade
        self.day = day_of(self.trade.time)

    @property
    def settled(self) -> bool:
        """Whether its day has been."""
        market = self.market
        return self.day < market.day or all(e.kind is not StepKind.SETTLEMENT for e in market.steps)

    @property
    def contract(self) -> Instrument:
        """A spread that a dealer made may have gone overnight, while its legs trade on."""
        instruments, listed = self.market.instruments, self.evidence.listing
        if listed is None or listed.strategy is None or listed.symbol in instruments:
            return instruments[self.trade.symbol]
        legs = [Leg(instruments[leg.symbol], leg.ratio) for leg in listed.legs]
        cover = None
        if (terms := listed.cover) is not None:
            cover = Cover(instruments[terms.symbol], terms.price, terms.delta)
        return make_spread(listed.symbol, listed.kind, listed.strategy, legs, cover)

    def told(self) -> str:
        """For the whole market, so it names nobody."""
        trade, contract = self.trade, self.contract
        when = f"{to_datetime(trade.time):%H:%M:%S}"
        when += f" on {self.day}" * (self.day != self.market.day)
        terms = f"{trade.quantity:,} {trade.symbol} at {contract.show(trade.price)}"
        return f"trade {trade.trade_id} ({terms}, {when})"

    def check_on_the_market(self) -> None:
        if self.trade.kind not in ON_THE_MARKET:
            raise refusal(
                f"Trade {self.trade.trade_id} was not made in the order book ({self.trade.kind}), "
                "so only an opposite trade undoes it."
            )

    def check_can_change(self) -> None:
        market, name = self.market, f"Trade {self.trade.trade_id}"
        if self.line.status is not TradeStatus.STANDING:
            raise refusal(f"{name} has been {self.line.status} already.")
        if market.day > (last_day := market.calendar.later(self.day, MOST_DAYS)):
            raise refusal(
                f"{name} is from {self.day}. A trade can be put right for {MOST_DAYS} business "
                f"days, which ended on {last_day}."
            )
        if market.steps[0].kind in _SETTLING and market.time >= market.steps[0].time:
            raise refusal("The day is being settled. Ask again when that is done.")
        for symbol in self._symbols():
            contract = market.instruments.get(symbol)
            if contract is not None and market.house is not None:
                self._check_not_ex(market.house, contract)
            if contract is None or (
                contract.last_day <= market.day and contract.today.settlement is not None
            ):
                raise refusal(f"{name} can't be changed: {symbol} has expired or been replaced.")

    def _symbols(self) -> Iterator[str]:
        yield from (symbol for line in self.lines for _, symbol, _ in changes_of(line))
        if (listed := self.evidence.listing) is not None:
            yield from (each.symbol for each in (*listed.legs, listed.cover) if each is not None)

    def _check_not_ex(self, house: House, contract: Instrument) -> None:
        rules = house.rules.products.get(contract.product.code)
        stock = rules.underlying if rules and contract.stock is None else contract.symbol
        if (day := house.went_ex.get(stock, self.day)) > self.day:
            raise refusal(
                f"Trade {self.trade.trade_id} can't be changed: {stock} went ex on {day}, and "
                "holdings have been paid or adjusted since."
            )
