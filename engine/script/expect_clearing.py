"""The `expect` lines about an account's money, and what the settlement did."""

from collections.abc import Callable

from engine.clearing.enquiries import funds_of
from engine.clearing.records import Balance, Statement
from engine.clearing.reports import Funds
from engine.clearing.rules import HOME_CURRENCY
from engine.script import answers
from engine.script.answers import NONE, Lot, write_lots
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Expectation
from engine.script.words import Words
from engine.terms import LedgerKind
from engine.times import on, to_datetime
from engine.values import PRICE_SCALE, Money, Price, format_money, format_price

_KINDS_OF_LOT = ("scratch", "day", "outright")


def _of_funds(what: str, pick: Callable[[Funds], Money]) -> Callable[[Words], Expectation]:
    def reader(words: Words) -> Expectation:
        account = words.account().upper()
        return Expectation(
            f"{account}'s {what}",
            answers.read_money(words),
            lambda stage: format_money(pick(funds_of(stage.market, stage.house, account))),
        )

    return reader


def _ledger(words: Words) -> Expectation:
    account, kind = words.account().upper(), words.choice(LedgerKind)
    expected, currency = answers.read_money(words), words.currency()

    def observe(stage: Stage) -> str:
        currencies = [stage.currency(currency)] if currency else stage.market.cash_in(account)
        balances = stage.market.balances
        return format_money(sum(balances.get((account, each, kind), 0) for each in currencies))

    return Expectation(f"{account}'s {kind}{_in(currency)}", expected, observe)


def _cash(words: Words) -> Expectation:
    account = words.account().upper()
    expected, currency = answers.read_money(words), words.currency()

    def observe(stage: Stage) -> str:
        if currency is None:
            return format_money(funds_of(stage.market, stage.house, account).cash)
        return format_money(stage.market.cash_in(account).get(stage.currency(currency), 0))

    return Expectation(f"{account}'s cash{_in(currency)}", expected, observe)


def _margin_call(words: Words) -> Expectation:
    account = words.account().upper()
    expected = NONE if words.accept(NONE) else answers.read_money(words)
    with_deadline = expected != NONE and words.accept("by")
    if with_deadline:
        expected += f" by {to_datetime(on(words.date(), words.time()))}"

    def observe(stage: Stage) -> str:
        if (call := stage.house.calls.get(account)) is None:
            return NONE
        return format_money(call.amount) + f" by {to_datetime(call.deadline)}" * with_deadline

    return Expectation(f"{account}'s margin call", expected, observe)


def _statement(words: Words) -> Expectation:
    account = words.account().upper()
    opening, closing = (answers.read_money(words.after(key)) for key in ("opening", "closing"))
    currency = words.currency()

    def observe(stage: Stage) -> str:
        wanted = stage.currency(currency or HOME_CURRENCY)
        found = (each for each in _latest(stage, account).balances if each.currency == wanted)
        balance = next(found, Balance(wanted, Money(0), Money(0), Price(0)))
        return f"opening {format_money(balance.opening)} closing {format_money(balance.closing)}"

    subject = f"{account}'s statement{_in(currency)}"
    return Expectation(subject, f"opening {opening} closing {closing}", observe)


def _rebate(words: Words) -> Expectation:
    account, symbol = words.account().upper(), words.symbol()
    expected = NONE
    if not words.accept(NONE):
        expected = _write_sorted(*(words.after(key).whole("lots") for key in _KINDS_OF_LOT))

    def observe(stage: Stage) -> str:
        listed = stage.instrument(symbol).symbol
        for each in _latest(stage, account).rebates:
            if each.symbol == listed:
                return _write_sorted(each.scratch_lots, each.day_lots, each.outright_lots)
        return NONE

    return Expectation(f"{account}'s rebated lots in {symbol}", expected, observe)


def _deliveries(words: Words) -> Expectation:
    symbol, expected = words.symbol(), answers.read_trades(words)

    def observe(stage: Stage) -> str:
        listed = stage.instrument(symbol).symbol
        due = (each for each in stage.house.deliveries.values() if each.symbol == listed)
        found = [Lot(e.lots, format_price(e.price), f"{e.buyer}/{e.seller}") for e in due]
        return answers.write_like(expected, found)

    return Expectation(f"{symbol}'s deliveries", write_lots(expected), observe)


def _failed(words: Words) -> Expectation:
    account, symbol = words.account().upper(), words.symbol("a stock's symbol")
    return Expectation(
        f"the {symbol} that {account} failed to deliver",
        answers.read_count(words),
        lambda stage: str(stage.failed[account, stage.instrument(symbol).symbol]),
    )


def _size(words: Words) -> Expectation:
    symbol = words.symbol()

    def observe(stage: Stage) -> str:
        return format_price(stage.instrument(symbol).product.point_value * PRICE_SCALE // 100)

    return Expectation(f"{symbol}'s size", format_price(words.exact_price("a size")), observe)


def _fixing(words: Words) -> Expectation:
    name = words.symbol("a fixing, such as GOLD")

    def observe(stage: Stage) -> str:
        fixing = stage.house.observed.fixings.get(name)
        return answers.write_price(fixing.value if fixing else None)

    return Expectation(f"the fixing {name}", answers.read_price(words), observe)


def _latest(stage: Stage, account: str) -> Statement:
    if account not in stage.statements:
        raise ScriptError(f'{account} has no statement yet: they are issued by "next day".')
    return stage.statements[account]


def _write_sorted(*lots: int) -> str:
    return " ".join(f"{kind} {count}" for kind, count in zip(_KINDS_OF_LOT, lots, strict=True))


def _in(currency: str | None) -> str:
    return f" in {currency}" if currency else ""


CLEARING_EXPECTATIONS: dict[str, Callable[[Words], Expectation]] = {
    "ledger": _ledger,
    "cash": _cash,
    "equity": _of_funds("equity", lambda funds: funds.equity),
    "margin": _of_funds("margin", lambda funds: funds.margin),
    "free-margin": _of_funds("free margin", lambda funds: funds.free),
    "worth": _of_funds("worth", lambda funds: funds.worth),
    "margin-call": _margin_call,
    "statement": _statement,
    "rebate": _rebate,
    "deliveries": _deliveries,
    "failed": _failed,
    "size": _size,
    "fixing": _fixing,
}
