"""The lines that place, amend and cancel orders: in scripts, and in the quick-entry bar."""

from collections.abc import Callable
from datetime import date
from typing import Any

from msgspec import Struct

from engine.commands import (
    ActivateOrder,
    AmendOrder,
    CancelOrder,
    DeactivateOrder,
    KeepOrders,
    OwnOrderCommand,
    PlaceOrder,
)
from engine.script import broker_lines
from engine.script.broker_lines import BULK_LINES, BrokerLine, HoldLine
from engine.script.errors import ScriptError
from engine.script.instruction_lines import INSTRUCTION_LINES, ExerciseLine, TenderLine
from engine.script.spread_lines import (
    QuoteLine,
    RequestLine,
    Resolve,
    SpreadLine,
    read_quotes,
    read_request,
    read_spread,
)
from engine.script.words import Words, quote
from engine.terms import OrderType, Side, Validity
from engine.times import Time
from engine.values import OrderId, Price, Quantity, Unfit, is_number

VERBS = (
    "buy",
    "sell",
    "amend",
    "cancel",
    "spread",
    "quote",
    "rfq",
    "deactivate",
    "activate",
    "keep-orders",
    *BULK_LINES,
    *INSTRUCTION_LINES,
)


class PlaceLine(Struct, frozen=True):
    account: str | None
    side: Side
    quantity: Quantity | Unfit
    symbol: str
    type: OrderType
    price: Price | Unfit | None = None
    trigger: Price | Unfit | None = None
    validity: Validity = Validity.DAY
    expires_on: date | None = None
    minimum: Quantity | Unfit | None = None
    display: Quantity | Unfit | None = None
    name: str | None = None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> PlaceOrder:
        return PlaceOrder(
            time,
            account,
            resolve(self.symbol),
            self.side,
            self.quantity,
            price=self.price,
            type=self.type,
            validity=self.validity,
            trigger=self.trigger,
            expires_on=self.expires_on,
            minimum=self.minimum,
            display=self.display,
            label=self.name,
        )


class AmendLine(Struct, frozen=True):
    account: str | None
    name: str
    quantity: Quantity | Unfit | None = None
    price: Price | Unfit | None = None
    trigger: Price | Unfit | None = None
    new_account: str | None = None
    validity: Validity | None = None
    expires_on: date | None = None

    def command(self, time: Time, account: str, order_id: OrderId) -> AmendOrder:
        return AmendOrder(
            time,
            account,
            order_id,
            self.quantity,
            self.price,
            self.trigger,
            self.new_account,
            self.validity,
            self.expires_on,
        )


class CancelLine(Struct, frozen=True):
    """Or any other line that only names an order."""

    account: str | None
    name: str
    kind: type[CancelOrder | DeactivateOrder | ActivateOrder] = CancelOrder

    def command(self, time: Time, account: str, order_id: OrderId) -> OwnOrderCommand:
        return self.kind(time, account, order_id)


class KeepLine(Struct, frozen=True):
    account: str | None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> KeepOrders:
        return KeepOrders(time, account)


OrderLine = (
    PlaceLine
    | AmendLine
    | CancelLine
    | SpreadLine
    | QuoteLine
    | RequestLine
    | KeepLine
    | ExerciseLine
    | TenderLine
    | BrokerLine
)


def _read_keep(account: str | None, words: Words) -> KeepLine:
    words.end()
    return KeepLine(account)


_NAMING: dict[str, type[CancelOrder | DeactivateOrder | ActivateOrder]] = {
    "cancel": CancelOrder,
    "deactivate": DeactivateOrder,
    "activate": ActivateOrder,
}
_OTHERS: dict[str, Callable[[str | None, Words], OrderLine]] = {
    "spread": read_spread,
    "quote": read_quotes,
    "rfq": read_request,
    "keep-orders": _read_keep,
    **BULK_LINES,
    **INSTRUCTION_LINES,
}


def _order_name(words: Words) -> str:
    if is_number(words.peek()):
        raise words.unexpected("a name for the order that is not a number, which would be an id")
    return words.name("a name for the order")


# Each keyword's field, and how its value is read.
_Readers = dict[str, tuple[str, Callable[[Words], object]]]
_OPTIONS: _Readers = {
    "min": ("minimum", lambda words: words.quantity("a minimum quantity")),
    "show": ("display", lambda words: words.quantity("a display quantity")),
    "as": ("name", _order_name),
}
_CHANGES: _Readers = {
    "quantity": ("quantity", lambda words: words.quantity()),
    "@": ("price", lambda words: words.price()),
    "stop": ("trigger", lambda words: words.price("a trigger price")),
    "account": ("new_account", lambda words: words.account()),
}


def parse_order_line(text: str) -> OrderLine:
    """Raises `ScriptError` unless the text is one order line. The market checks the values."""
    return read_order_line(Words(text))


def is_order_line(words: Words) -> bool:
    return any(map(_is_verb, words.ahead(2)))


def _is_verb(word: str) -> bool:
    """A spread needs no name, so its colon may follow the verb."""
    return word in VERBS or word.startswith("spread:")


def _has_account(words: Words) -> bool:
    """An instruction goes on with a number, so before a verb its word is an account's name."""
    match words.ahead(3):
        case ["cancel-all", "buy" | "sell", *rest]:
            return any(map(is_number, rest))
        case [first, second, *rest] if first in BULK_LINES and _is_verb(second):
            # With nothing after it, a verb that needs more is a stock's symbol.
            return bool(rest) or second in ("keep-orders", "cancel-all")
        case [first, second, *_] if _is_verb(second):
            return first in INSTRUCTION_LINES or not _is_verb(first)
    return False


def read_order_line(words: Words) -> OrderLine:
    account = words.account() if _has_account(words) else None
    if words.peek().startswith("spread:"):
        return read_spread(account, Words(words.rest()[len("spread") :]))
    verb = words.keyword(VERBS)
    if verb in ("buy", "sell"):
        quantity, symbol = words.quantity(), words.symbol()
        if broker_lines.is_for_broker(words):
            line = HoldLine(account, Side(verb), quantity, symbol)
            return broker_lines.read_hold(line, words, _pricing, _order_name)
        return PlaceLine(
            account, Side(verb), quantity, symbol, **_pricing(words), **_options(words)
        )
    if verb in _OTHERS:
        return _OTHERS[verb](account, words)
    if verb in ("amend", "cancel") and broker_lines.names_held_order(words):
        return broker_lines.read_held(verb, account, words)
    name = words.name("the order's name")
    if verb == "amend":
        return AmendLine(account, name, **_changes(words))
    words.end()
    return CancelLine(account, name, _NAMING[verb])


def _pricing(words: Words) -> dict[str, Any]:
    if words.accept("@"):
        return {"type": OrderType.LIMIT, "price": words.price()}
    if words.accept("stop"):
        trigger = words.price("a trigger price")
        if words.accept("@"):
            return {"type": OrderType.STOP_LIMIT, "trigger": trigger, "price": words.price()}
        return {"type": OrderType.STOP, "trigger": trigger}
    for unpriced in (
        OrderType.MARKET,
        OrderType.MARKET_LIMIT,
        OrderType.AUCTION,
        OrderType.CABINET,
    ):
        if words.accept(unpriced):
            return {"type": unpriced}
    if is_number(price := words.peek()):
        mended = quote(f"@ {price}")
        raise words.unexpected(f'"@" before it: a limit price needs one, as in {mended}')
    raise words.unexpected("@ PRICE, market, market-limit, auction, cabinet or stop TRIGGER")


def _options(words: Words) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    while words:
        keyword = words.keyword([*Validity, *_OPTIONS])
        if keyword in _OPTIONS:
            field, read = _OPTIONS[keyword]
            _set_once(fields, field, keyword, read(words))
        elif "validity" in fields:
            raise ScriptError(
                f'Found "{fields["validity"]}" and "{keyword}", '
                "expected only one of day, gtc, gtd, fak and fok."
            )
        else:
            fields["validity"] = Validity(keyword)
            if keyword == Validity.GTD:
                fields["expires_on"] = words.date()
    return fields


def _changes(words: Words) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    while words or not fields:
        keyword = words.keyword([*_CHANGES, Validity.DAY, Validity.GTC, Validity.GTD])
        if keyword not in _CHANGES:
            _set_once(fields, "validity", "a validity", Validity(keyword))
            fields["expires_on"] = words.date() if keyword == Validity.GTD else None
            continue
        field, read = _CHANGES[keyword]
        _set_once(fields, field, keyword, read(words))
    return fields


def _set_once(fields: dict[str, Any], field: str, keyword: str, value: object) -> None:
    if field in fields:
        raise ScriptError(f'Found "{keyword}" twice, expected it once.')
    fields[field] = value
