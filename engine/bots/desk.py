"""One bot at one moment: what it sees, and the orders that the rules would let it send."""

from collections.abc import Iterator
from functools import cached_property

from msgspec import Struct

from engine.blotter import Blotter, OrderRecord
from engine.bots import walk
from engine.bots.cast import Bot
from engine.bots.contracts import contracts_of
from engine.bots.values import Values
from engine.commands import CancelOrder, PlaceOrder
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.state import MarketState
from engine.terms import OPEN, Phase, Side, Validity
from engine.times import SECOND, Time
from engine.values import Price, Quantity, is_priced

ERROR_PERIOD = 20 * SECOND
SIDES = ((Side.BUY, 1), (Side.SELL, -1))  # an enum is slow to run through, and to ask for its sign


class Moment(Struct, frozen=True):
    """What the bots of one turn share. `span` is the time since their last, `age` the session's."""

    market: MarketState
    blotter: Blotter
    values: Values
    seed: int
    time: Time
    span: int
    age: int


class Desk:
    def __init__(self, moment: Moment, bot: Bot, account: str) -> None:
        self.moment, self.bot, self.account = moment, bot, account
        self.market, self.time = moment.market, moment.time
        self.key = f"{moment.seed}:{account}:{bot.trades}"

    @cached_property
    def contracts(self) -> list[Instrument]:
        return contracts_of(self.market, self.bot.trades, self.bot.months)

    @cached_property
    def orders(self) -> dict[str, list[OrderRecord]]:
        """By symbol, oldest first, as they were when it first looked."""
        orders: dict[str, list[OrderRecord]] = {}
        for order in self.moment.blotter.orders_of(self.account):
            orders.setdefault(order.symbol, []).append(order)
        return orders

    def held(self, contract: Instrument) -> float:
        """Lots bought less lots sold. A spread's are what its legs have in common."""
        if contract.legs:
            legs = [self.held(leg.contract) / leg.ratio for leg in contract.legs]
            return max(min(legs), 0) + min(max(legs), 0)
        if (position := contract.positions.by_account.get(self.account)) is None:
            return 0
        if contract.stock is None:
            return position.quantity
        return (position.bought - position.sold) / contract.lot

    def room(self, contract: Instrument, sign: int, most: int) -> int:
        """Lots that it may yet buy, or sell. It keeps to half of any position limit."""
        if contract.legs:
            rooms = (
                self.room(leg.contract, sign if leg.ratio > 0 else -sign, most) // abs(leg.ratio)
                for leg in contract.legs
            )
            return min(rooms)
        if contract.stock is None and (house := self.market.house) is not None:
            rules = house.rules.products[contract.family]
            spot = contract is self.market.futures[contract.family][0]
            limit = (spot and rules.spot_limit) or rules.month_limit or rules.limit
            most = min(most, limit // 2) if limit else most
        return max(int(most - sign * self.held(contract)), 0)

    def estimate(self, contract: Instrument, lag: int, error: float = 0) -> float:
        """The fair value of `lag` seconds ago. It errs alike in every month."""
        value = self.moment.values.of(contract, self.time - lag * SECOND)
        if error and not contract.legs:
            key = self.key if contract.series is None else f"{self.key}:{contract.symbol}"
            value += error * tick_of(contract, value) * walk.sway(key, self.time, ERROR_PERIOD)
        return value

    def furthest(self, contract: Instrument, sign: int, price: float) -> Price | None:
        """The boldest price, up to this one, that the tick, the limits and the band allow."""
        bounds, side = contract.bounds, contract.bids if sign > 0 else contract.asks
        wanted = min(int(price), bounds.upper) if sign > 0 else max(-int(-price), bounds.lower)
        behind = side.best is not None and sign * wanted <= sign * side.best.price
        if not (behind and contract.phase is OPEN and not contract.legs) and (
            band := contract.venue.band(self.market, contract)
        ):
            wanted = min(wanted, band.upper) if sign > 0 else max(wanted, band.lower)
        wanted = sign * (sign * wanted - sign * wanted % tick_of(contract, wanted))
        return Price(wanted) if bounds.lower <= wanted <= bounds.upper else None

    def meets_itself(self, contract: Instrument, side: Side, price: int) -> bool:
        opposite = contract.opposite[side]
        return bool(opposite.owned.get(self.account)) and any(
            order.account == self.account
            for level in opposite.levels_to(price)
            for order in level.queue.values()
        )

    def order(
        self,
        contract: Instrument,
        side: Side,
        lots: int,
        price: float,
        validity: Validity = Validity.DAY,
    ) -> PlaceOrder | None:
        """A limit order at that price or the nearest safer one, if there can be any."""
        allowed = self.furthest(contract, side.sign, price) if takes_orders(contract) else None
        if lots < 1 or allowed is None or self.meets_itself(contract, side, allowed):
            return None
        size = quantity_of(contract, lots)
        return PlaceOrder(
            self.time, self.account, contract.symbol, side, size, allowed, validity=validity
        )

    def take(self, contract: Instrument, side: Side, lots: int, worst: float) -> list[PlaceOrder]:
        """What is on offer at that price or better, if anything is."""
        best = touch(contract, side)
        if contract.phase is not OPEN or best is None or side.sign * (best - worst) > 0:
            return []
        order = self.order(contract, side, lots, worst, Validity.FAK)
        return [order] if order else []

    def cancel(self, order: OrderRecord) -> Iterator[CancelOrder]:
        contract = self.market.instruments[order.symbol]
        if order.id in self.market.orders and contract.venue.entry(contract).cancel:
            yield CancelOrder(self.time, self.account, order.id)


def takes_orders(contract: Instrument) -> bool:
    """Limit orders at any price, that can be withdrawn again."""
    if contract.phase is OPEN:
        return True
    entry = contract.venue.entry(contract)
    return bool(entry.orders) and entry.cancel and contract.phase is not Phase.AT_LAST


def tick_of(contract: Instrument, price: float) -> int:
    stock = contract.stock
    return contract.product.tick if stock is None else stock.terms.ticks.at(int(price))


def quantity_of(contract: Instrument, lots: int) -> Quantity:
    return Quantity(min(lots * contract.lot, contract.max_quantity))


def touch(contract: Instrument, side: Side) -> Price | None:
    """The best price, real or implied, that an order on this side could trade at."""
    best = best_price(contract, contract.opposite[side])
    return best if best is None or is_priced(best) else None


def middle(contract: Instrument) -> float | None:
    ask, bid = touch(contract, Side.BUY), touch(contract, Side.SELL)
    return None if ask is None or bid is None else (ask + bid) / 2
