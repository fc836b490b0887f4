"""The `expect` lines. Each reads the expected answer, and says how to find the market's own."""

from collections.abc import Callable
from functools import partial

from engine.clearing.positions import Position
from engine.instrument import Instrument
from engine.operations.interventions.in_force import held_phase
from engine.options.chain import Chain
from engine.options.valuation import mark_of
from engine.script import answers, expect_broker
from engine.script import expect_derived as derived
from engine.script.answers import Lot, write_lots, write_price
from engine.script.deal_lines import DEAL_EXPECTATIONS
from engine.script.expect_clearing import CLEARING_EXPECTATIONS
from engine.script.expect_lesson import LESSON_EXPECTATIONS
from engine.script.expect_requests import REQUEST_EXPECTATIONS
from engine.script.intervention_lines import INTERVENTION_EXPECTATIONS
from engine.script.stage import Stage
from engine.script.statements import Expectation, ExpectedRejection
from engine.script.words import Words
from engine.terms import OrderStatus, Phase, SessionStatus
from engine.values import Price, format_money, format_price

Reader = Callable[[Words], Expectation | ExpectedRejection]


def read_expectation(words: Words) -> Expectation | ExpectedRejection:
    return _EXPECTATIONS[words.keyword(_EXPECTATIONS)](words)


def _of_contract(
    what: str, read: Callable[[Words], str], observe: Callable[[Instrument], str]
) -> Reader:
    def reader(words: Words) -> Expectation:
        symbol = words.symbol()
        return Expectation(
            f"{symbol}'s {what}", read(words), lambda stage: observe(stage.instrument(symbol))
        )

    return reader


def _of_month(
    what: str, read: Callable[[Words], str], observe: Callable[[Instrument | Chain], str]
) -> Reader:
    def reader(words: Words) -> Expectation:
        symbol = words.symbol()
        return Expectation(
            f"{symbol}'s {what}", read(words), lambda stage: observe(stage.month(symbol))
        )

    return reader


def _of_position(
    what: str, read: Callable[[Words], str], observe: Callable[[Price, Position], str]
) -> Reader:
    def look(account: str, symbol: str, stage: Stage) -> str:
        instrument = stage.instrument(symbol)
        held = instrument.positions.of(account)
        return observe(mark_of(stage.market, instrument), held)

    def reader(words: Words) -> Expectation:
        account, symbol = words.account().upper(), words.symbol()
        subject = f"{account}'s {what} in {symbol}"
        return Expectation(subject, read(words), partial(look, account, symbol))

    return reader


def _trades(words: Words) -> Expectation:
    symbol, expected = words.symbol(), answers.read_trades(words)

    def observe(stage: Stage) -> str:
        trades = stage.take_trades(symbol)
        found = [Lot(t.quantity, format_price(t.price), f"{t.buyer}/{t.seller}") for t in trades]
        return answers.write_like(expected, found)

    return Expectation(f"{symbol}'s trades", write_lots(expected), observe)


def _order(words: Words) -> Expectation:
    name, status = words.name("the order's name"), words.choice(OrderStatus)
    subject = f"order {name}"
    if not words.accept("filled"):
        return Expectation(subject, status, lambda stage: stage.order(name).status)
    return Expectation(
        subject,
        f"{status} filled {answers.read_count(words)}",
        lambda stage: f"{stage.order(name).status} filled {stage.order(name).filled}",
    )


def _phase(words: Words) -> Expectation:
    def observe(stage: Stage) -> str:
        month = stage.month(symbol)
        return (
            held_phase(stage.market, month, month.phase)
            if isinstance(month, Chain)
            else month.phase
        )

    symbol = words.symbol()
    return Expectation(f"{symbol}'s phase", words.choice(Phase), observe)


def _months(words: Words) -> Expectation:
    product, codes = words.symbol("a product"), [words.name("a month such as M2")]
    while words:
        codes.append(words.name("a month such as M2"))

    def observe(stage: Stage) -> str:
        months = stage.market.months_of(product) or stage.market.chains_of(product)
        return " ".join(each.month.code for each in months) or "none"

    return Expectation(f"{product}'s months", " ".join(codes).upper(), observe)


def _limits(instrument: Instrument) -> str:
    limits = instrument.limits
    return f"{format_price(limits.lower)} {format_price(limits.upper)}" if limits else "none"


def _settlement(instrument: Instrument) -> str:
    settlement = instrument.today.settlement
    return format_price(instrument.reference if settlement is None else settlement)


def _realised(mark: Price, held: Position) -> str:
    return format_money(held.realised)


def _open_profit(mark: Price, held: Position) -> str:
    return format_money(held.open_profit(mark))


_EXPECTATIONS: dict[str, Reader] = {
    "rejected": lambda words: ExpectedRejection(words.name("a reject code").lower()),
    "trades": _trades,
    "order": _order,
    "bids": _of_contract("bids", answers.read_levels, lambda i: answers.write_side(i.bids)),
    "asks": _of_contract("asks", answers.read_levels, lambda i: answers.write_side(i.asks)),
    "auction": derived.auction,
    "phase": _phase,
    "limits": _of_contract("limits", answers.read_limits, _limits),
    "volume": _of_contract("volume", answers.read_count, lambda i: str(i.today.volume)),
    "last": _of_contract("last trade", answers.read_price, lambda i: write_price(i.today.last)),
    "open": _of_contract("open", answers.read_price, lambda i: write_price(i.today.open)),
    "high": _of_contract("high", answers.read_price, lambda i: write_price(i.today.high)),
    "low": _of_contract("low", answers.read_price, lambda i: write_price(i.today.low)),
    "vwap": _of_contract("VWAP", answers.read_price, lambda i: write_price(i.today.vwap)),
    "open-interest": _of_contract(
        "open interest", answers.read_count, lambda i: str(i.positions.open_interest)
    ),
    "settlement": _of_contract("settlement price", answers.read_price, _settlement),
    "months": _months,
    "last-day": _of_month("last day", lambda w: str(w.date()), lambda i: str(i.last_day)),
    "position": _of_position("position", answers.read_count, lambda _, held: str(held.quantity)),
    "average": _of_position(
        "average price", answers.read_price, lambda _, held: write_price(held.average_price)
    ),
    "realised": _of_position("realised profit", answers.read_money, _realised),
    "open-profit": _of_position("open profit", answers.read_money, _open_profit),
    "implied": derived.implied,
    "strikes": derived.strikes,
    "strategy": _of_contract("strategy", derived.read_code, lambda i: i.strategy or answers.NONE),
    "band": derived.band,
    "value": derived.value,
    "legs": derived.legs,
    "requests": derived.requests,
    "index": derived.index,
    "duty": derived.duty,
    "reference": _of_contract(
        "reference price", answers.read_price, lambda i: write_price(i.reference)
    ),
    "session": lambda words: Expectation(
        "the session", words.choice(SessionStatus), lambda stage: stage.market.status
    ),
    "speed": lambda words: Expectation(
        "the speed", answers.read_count(words), lambda stage: str(stage.market.speed)
    ),
    "held": expect_broker.held,
    "ahead": expect_broker.ahead,
    **CLEARING_EXPECTATIONS,
    **LESSON_EXPECTATIONS,
    **INTERVENTION_EXPECTATIONS,
    **REQUEST_EXPECTATIONS,
    **DEAL_EXPECTATIONS,
}
