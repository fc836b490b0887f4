"""An example to copy: it keeps a bid and an offer in one contract, and leans on its position.

LANTAI_TOKEN=… python -m lantai.market_maker http://127.0.0.1:8000/s/demo/ FKLIM2
"""

import signal
import sys
import threading
from argparse import ArgumentParser
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

import lantai
from lantai import Book, Cancel, Level, Market, Order, Place
from lantai.records import Side

LABEL = "market-maker"  # so that it leaves your other orders alone, and finds its own again
EVERY = 0.5  # seconds


@dataclass(frozen=True)
class Strategy:
    symbol: str
    size: int
    width: int  # ticks from its fair price to each quote
    limit: int  # the largest position

    def quotes(self, fair: Decimal, tick: Decimal, position: int) -> dict[Side, Decimal]:
        """When it is long it quotes lower, to sell sooner, and at its limit it doesn't bid."""
        middle = fair / tick - Decimal(self.width * position) / self.limit
        quotes: dict[Side, Decimal] = {}
        if position + self.size <= self.limit:
            quotes["buy"] = floor(middle - self.width) * tick
        if position - self.size >= -self.limit:
            quotes["sell"] = ceil(middle + self.width) * tick
        return quotes


def middle_of(book: Book, own: list[Order]) -> Decimal | None:
    """Between the others' best prices. With its own orders, it would chase itself."""

    def best(levels: list[Level], side: Side) -> Decimal | None:
        mine = {each.price: each.remaining for each in own if each.side == side}
        return next((e.price for e in levels if e.quantity > mine.get(e.price, 0)), None)

    bid, ask = best(book.bids, "buy"), best(book.asks, "sell")
    return None if bid is None or ask is None else (bid + ask) / 2


def own_orders(market: Market, symbol: str) -> list[Order]:
    working = market.orders(symbol, "working", market.session.accounts[0])
    return [each for each in working if each.label == LABEL]


def requote(market: Market, strategy: Strategy, book: Book) -> None:
    """It asks the server what it holds each time, so a restart of either changes nothing."""
    symbol = book.symbol
    own, contract = own_orders(market, symbol), market.instrument(symbol)
    if contract.phase != "open":
        return
    held = market.positions(market.session.accounts[0])
    position = sum(each.quantity for each in held if each.symbol == symbol)
    wanted = strategy.quotes(middle_of(book, own) or contract.mark, contract.tick, position)
    requests: list[Cancel | Place] = []
    for order in own:
        if wanted.get(order.side) == order.price:
            del wanted[order.side]  # it keeps its place in the queue
        else:
            requests.append(Cancel(order))
            if near_limit(strategy, order, position):
                wanted.pop(order.side, None)
    requests += [Place(symbol, s, strategy.size, price, label=LABEL) for s, price in wanted.items()]
    for answer in market.batch(requests):
        if not answer.ok:
            print(f"refused: {answer.detail}", flush=True)


def near_limit(strategy: Strategy, order: Order, position: int) -> bool:
    """Whether its successor must wait, since this order may fill before it is cancelled."""
    towards = position if order.side == "buy" else -position
    return towards + order.remaining + strategy.size > strategy.limit


def run(market: Market, strategy: Strategy, stop: threading.Event) -> None:
    book, fills = market.live_book(strategy.symbol), market.fill_stream()

    def tell_of_fills(wait: float) -> None:
        while fill := fills.get(wait):
            said = f"{fill.side} {fill.quantity} {fill.symbol} @ {fill.price}"
            print(f"trade {fill.trade_id}: {said}", flush=True)

    print(f"Quoting {book.now.symbol}. Ctrl+C cancels the quotes and stops.", flush=True)
    try:
        while not stop.wait(EVERY):
            tell_of_fills(0)
            try:
                now = book.now
                if not book.stale:
                    requote(market, strategy, now)
            except lantai.Unanswered as error:
                print(error, flush=True)
    finally:
        market.batch(map(Cancel, own_orders(market, strategy.symbol)))
    tell_of_fills(1)


def main() -> None:
    parser = ArgumentParser("python -m lantai.market_maker", epilog="The token is $LANTAI_TOKEN.")
    parser.add_argument("url", help="your terminal's address")
    parser.add_argument("symbol")
    parser.add_argument("--size", type=int, default=2, help="of each quote (default: 2)")
    parser.add_argument("--width", type=int, default=2, help="ticks each way (default: 2)")
    parser.add_argument("--limit", type=int, default=20, help="largest position (default: 20)")
    asked = parser.parse_args()
    if not (0 < asked.size <= asked.limit and asked.width > 0):
        parser.error("the size and the width are at least 1, and the limit at least the size")
    stop = threading.Event()
    for each in (signal.SIGINT, signal.SIGTERM):
        signal.signal(each, lambda *_: stop.set())
    try:
        with lantai.connect(asked.url) as market:
            run(market, Strategy(asked.symbol, asked.size, asked.width, asked.limit), stop)
    except lantai.LantaiError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
