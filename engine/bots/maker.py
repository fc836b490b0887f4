"""A market maker's ladders of bids and offers, in futures, their spreads and stocks."""

from collections.abc import Iterator
from itertools import zip_longest
from math import ceil, floor, fsum

from engine.blotter import OrderRecord
from engine.bots.cast import Maker
from engine.bots.contracts import would_quote
from engine.bots.desk import SIDES, Desk, quantity_of, takes_orders, tick_of
from engine.bots.dice import uniform
from engine.commands import AmendOrder, OrderCommand
from engine.instrument import Instrument
from engine.terms import Side
from engine.times import MINUTE
from engine.values import Price

BUSY_MONTHS = 4  # a later one has a single level
MOST_WIDENING = 6  # ticks
WORN = 4  # an order is replaced when less than this part of a usual one is left
REQUEST_LASTS = 2 * MINUTE  # it then goes back to its usual size

# A contract, a side, the order to give up, the price to show, and its lots.
Move = tuple[Instrument, Side, OrderRecord | None, Price | None, int]


def quoted(desk: Desk) -> list[tuple[Instrument, int]]:
    """Its usual contracts, those asked for and those it has orders in, with the most lots asked."""
    market, asked = desk.market, dict[str, int]()
    for request in market.requests:
        lots = (request.quantity or 1) if desk.time - request.time < REQUEST_LASTS else 0
        asked[request.symbol] = max(lots, asked.get(request.symbol, 0))
    contracts = {each.symbol: each for each in desk.contracts}
    for symbol in (*asked, *desk.orders):
        if symbol not in contracts and would_quote(desk.bot.trades, market.instruments[symbol]):
            contracts[symbol] = market.instruments[symbol]
    return [(e, -(-asked.get(symbol, 0) // e.lot)) for symbol, e in contracts.items()]


def quote(desk: Desk, bot: Maker) -> Iterator[OrderCommand]:
    """Orders draw back before any comes forward, so it never meets its own, even if implied."""
    contracts = quoted(desk)
    depths = [bot.levels if n < BUSY_MONTHS else 1 for n in range(len(contracts))]
    held = [desk.held(each) for each, _ in contracts]
    usual = fsum(held) / max(len(held), 1)
    forward: list[Move] = []
    for number, (contract, asked) in enumerate(contracts):
        if not takes_orders(contract):
            continue
        value = desk.estimate(contract, bot.lag, bot.error)
        tick = tick_of(contract, value)
        # A trade never moves it further than that trade paid, or a dealer could buy, wait for it
        # to move, and sell back at a profit. So a larger size is also quoted wider.
        per_lot = min(bot.lean, bot.spread / 2) / bot.size
        lean = per_lot * (held[number] + usual) / 2
        spread = bot.spread + ceil(per_lot * max(asked - bot.size, 0))
        spread += 0 if contract.legs else min(number, MOST_WIDENING)
        bid = floor(value / tick - lean - spread / 2 + 0.5) * tick
        for side, sign in SIDES:
            best = bid if sign > 0 else bid + spread * tick
            for move in _moves(desk, bot, contract, side, best, depths[number], asked):
                _, _, old, price, _ = move
                if old and (price is None or sign * price < sign * old.price):
                    yield from _make(desk, move)
                else:
                    forward.append(move)
    for move in forward:
        yield from _make(desk, move)


def _moves(
    desk: Desk, bot: Maker, contract: Instrument, side: Side, best: int, levels: int, asked: int
) -> Iterator[Move]:
    sign = side.sign
    room = desk.room(contract, sign, bot.most)
    missing = _ladder(desk, contract, sign, best, min(levels, -(-room // bot.size)), bot.step)
    nearest, spare = missing[0] if missing else 0, list[OrderRecord]()
    least = quantity_of(contract, max(min(max(bot.size // WORN, asked), room), 1))
    most = quantity_of(contract, max(2 * bot.size, asked))
    for order in desk.orders.get(contract.symbol, ()):
        if order.side is not side:
            continue
        if not least <= order.quantity - order.filled <= most:
            yield contract, side, order, None, 0
        elif order.price in missing:
            missing.remove(order.price)
        else:
            spare.append(order)
    for price, old in zip_longest(missing, spare):
        if price is None:
            yield contract, side, old, None, 0
            continue
        if old and contract.stock is not None:  # an order in a stock can't be moved
            yield contract, side, old, None, 0
            old = None
        # Sizes vary, and are larger away from the best price.
        luck = uniform(f"{desk.key}:{price}", desk.time)
        lots = round(bot.size * (0.5 + luck * (1 if price == nearest else 1.5)))
        yield contract, side, old, price, max(min(max(lots, asked), room), 1)


def _ladder(
    desk: Desk, contract: Instrument, sign: int, best: int, levels: int, step: int
) -> list[Price]:
    """Best first, from as near as the band and the limits allow."""
    first = desk.furthest(contract, sign, best)
    if first is None or levels < 1:
        return []
    if contract.stock is None:
        # The deeper levels are at round prices, so that they stay put while the best one moves.
        gap = sign * step * contract.product.tick
        round_price = first + -first % gap
        prices = [first, *(Price(round_price - level * gap) for level in range(1, levels))]
    else:
        prices, ticks = [first], contract.ticks
        while len(prices) < levels:
            prices.append(ticks.step(prices[-1], -sign * step))
    return [each for each in prices if contract.bounds.lower <= each <= contract.bounds.upper]


def _make(desk: Desk, move: Move) -> Iterator[OrderCommand]:
    """Its earlier moves may have traded, and so moved the band or stopped the market."""
    contract, side, old, price, lots = move
    contract = desk.market.instruments.get(contract.symbol, contract)
    order = None if price is None else desk.order(contract, side, lots, price)
    if order is None or order.price != price:
        yield from desk.cancel(old) if old else ()
    elif old is None or old.id not in desk.market.orders:
        yield order
    else:
        yield AmendOrder(desk.time, desk.account, old.id, price=price)
