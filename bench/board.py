"""What the whole board costs: to start, to keep, and beside it to trade outrights and calendars."""

import time
import tracemalloc
from functools import partial
from itertools import combinations
from statistics import median

from msgspec.structs import replace

from bench.engines import NOW, lantai
from bench.flow import DEPTH, flow
from bench.matching import COMMANDS, ROUNDS, SHALLOW, Run, take_turns
from bench.target import Target
from engine.commands import OpenMarket, RequestQuote
from engine.config import MarketConfig, Reference
from engine.events import Rejected
from engine.lookup import symbols_of
from engine.market import Market
from engine.products.catalogue import CATALOGUE, FKLI, USUAL_REFERENCES
from engine.terms import Kind
from engine.values import Price, parse_price

MONTHS = ("FKLIM2", "FKLIU2", "FKLIZ2")
IN_CALENDARS = (*MONTHS, *MONTHS, *map("-".join, combinations(MONTHS, 2)))
MEGABYTE = 1_000_000


def whole_board() -> Market:
    # An implied trade can be further from the middle than the flow's own prices.
    products = CATALOGUE | {FKLI.code: replace(FKLI, band=6 * DEPTH)}
    references = (
        Reference(code, Price(int(parse_price(p)))) for code, p in USUAL_REFERENCES.items()
    )
    market = Market()
    market.apply(OpenMarket(NOW, MarketConfig(tuple(products.values()), tuple(references))))
    return market


def use_everything(market: Market) -> None:
    """A series or spread costs nothing until it is used, so this is the board at its dearest."""
    for product in market.config.products:
        for symbol in [symbol for kind in Kind for symbol in symbols_of(market, product, kind)]:
            answer = market.apply(RequestQuote(NOW, "dealer", symbol))[-1]
            if isinstance(answer, Rejected):
                raise RuntimeError(f"{symbol} could not be used: {answer.detail}")


def run() -> list[Target]:
    return [*_start(), *_trade()]


def _start() -> list[Target]:
    began = time.perf_counter()
    market = whole_board()
    opened = time.perf_counter() - began
    use_everything(market)
    used = time.perf_counter() - began

    tracemalloc.start()  # on a second market, since tracing slows it
    market = whole_board()
    at_start = tracemalloc.get_traced_memory()[1] / MEGABYTE
    use_everything(market)
    in_use = tracemalloc.get_traced_memory()[1] / MEGABYTE
    tracemalloc.stop()

    print(f"  {len(market.products)} products start in {opened:.3f} s and {at_start:.2f} MB")
    what = f"with all {len(market.instruments):,} contracts in use"
    return [
        Target(f"time to start {what}", used, "at most", 2, " s"),
        Target(f"memory {what}", in_use, "at most", 50, " MB"),
    ]


def _trade() -> list[Target]:
    def board(*symbols: str) -> Run:
        market = whole_board()
        use_everything(market)
        return Run(partial(lantai, market, symbols), *instructions)

    instructions, rates = flow(SHALLOW, COMMANDS), []
    for _ in range(ROUNDS):
        runs = {
            "FKLI alone": Run(lantai, *instructions),
            "whole board": board(MONTHS[0]),
            "with calendars": board(*IN_CALENDARS),
        }
        take_turns(runs.values())
        rates.append([COMMANDS / each.seconds for each in runs.values()])
    for (name, each), rate in zip(runs.items(), zip(*rates, strict=True), strict=True):
        print(f"  {name:<16}{median(rate):>9,.0f} commands/s  volume {each.volume:,}")
    listing = median(alone / whole for alone, whole, _ in rates)
    calendars = median(mixed / whole for _, whole, mixed in rates)
    return [
        Target("cost of an outright on the whole board against alone", listing, "at most", 1.15),
        Target("rate with a third in calendars against outrights", calendars, "at least", 0.3),
    ]
