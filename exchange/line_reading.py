"""Says back an order line as its parser understood it. The market checks the values later."""

from collections.abc import Iterator
from datetime import date
from typing import assert_never

from django.utils.translation import gettext as _
from msgspec import Struct
from msgspec.structs import replace

from engine.commands import ActivateOrder, AskedBranch, CancelOrder, DeactivateOrder
from engine.products.stocks import as_listed
from engine.script.broker_lines import (
    AmendHeldLine,
    CancelAllLine,
    CancelHeldLine,
    FlattenLine,
    HoldLine,
)
from engine.script.errors import ScriptError
from engine.script.instruction_lines import ExerciseLine, TenderLine
from engine.script.order_lines import (
    AmendLine,
    CancelLine,
    KeepLine,
    OrderLine,
    PlaceLine,
    parse_order_line,
)
from engine.script.spread_lines import QuoteLine, RequestLine, SpreadLine
from engine.terms import OrderType, Side, Validity
from engine.values import Price, Quantity, Unfit, format_price
from exchange.access import Access
from exchange.refusals import Refused

_CUT_SHORT = "Found the end of the line"

_Price = Price | Unfit | None


class LineTerms(Struct, frozen=True):
    """One thing that a line would put in the market. An amendment has only what it changes."""

    symbol: str | None
    side: Side | None
    quantity: int | None
    price: str | None
    trigger: str | None


class LineReading(Struct, frozen=True):
    """It has a `summary` or a `problem`, which is `unfinished` if more words could mend it.

    `action` is the socket request that would do the same, or `reverse`. `order` is the number or
    name of the order that it acts on, and `branch` that of a held order, from 0. A bracket has its
    entry in `terms`, and its target and stop in `exits`.
    """

    summary: str | None = None
    action: str | None = None
    symbols: tuple[str, ...] = ()
    terms: tuple[LineTerms, ...] = ()
    order: str | None = None
    branch: int | None = None
    account: str | None = None
    problem: str | None = None
    unfinished: bool = False
    exits: tuple[LineTerms, ...] = ()


def read_line(access: Access, text: str, account: str | None) -> LineReading:
    try:
        line = parse_order_line(text)
        account = access.account(line.account or account)
    except ScriptError as error:
        return LineReading(problem=str(error), unfinished=str(error).startswith(_CUT_SHORT))
    except Refused as refusal:
        return LineReading(problem=refusal.detail)
    return replace(_reading(line), account=account)


def _reading(line: OrderLine) -> LineReading:
    match line:
        case PlaceLine():
            terms = _terms(line.symbol, line.side, line.quantity, line.price, line.trigger)
            return LineReading(_list(*_placing(line)), "place", _symbols(line.symbol), (terms,))
        case HoldLine():
            return _holding(line)
        case AmendLine() | AmendHeldLine():
            return _amending(line)
        case CancelLine():
            action, words = {
                CancelOrder: ("cancel", _("Cancel order %(order)s")),
                DeactivateOrder: ("deactivate", _("Deactivate order %(order)s")),
                ActivateOrder: ("activate", _("Activate order %(order)s")),
            }[line.kind]
            return LineReading(words % {"order": line.name}, action, order=line.name)
        case CancelHeldLine():
            summary = _("Cancel held order %(order)s") % {"order": line.number}
            return LineReading(summary, "cancel-held", order=str(line.number))
        case CancelAllLine():
            return _sweeping(line)
        case FlattenLine():
            action, words = (
                ("reverse", _("Cancel your orders in %(symbol)s, and reverse the position"))
                if line.reverse
                else ("flatten", _("Cancel your orders in %(symbol)s, and close the position"))
            )
            return LineReading(words % {"symbol": line.symbol}, action, _symbols(line.symbol))
        case QuoteLine():
            return _quoting(line)
        case SpreadLine() | RequestLine() | KeepLine() | ExerciseLine() | TenderLine():
            return _other(line)
        case _:
            assert_never(line)


def _placing(line: PlaceLine) -> Iterator[str]:
    yield _order(line, _pricing(line.type, line.price, line.trigger))
    yield _lasting(line.validity, line.expires_on)
    if line.minimum is not None:
        yield _("at least %(quantity)s") % {"quantity": _count(line.minimum)}
    if line.display is not None:
        yield _("showing %(quantity)s") % {"quantity": _count(line.display)}
    if line.name:
        yield _("named %(name)s") % {"name": line.name}


def _holding(line: HoldLine) -> LineReading:
    parts: dict[str, str] = {}
    held = tuple(
        _terms(line.symbol, each.side, line.quantity, each.price, each.trigger)
        for each in line.branches
    )
    exits: tuple[LineTerms, ...] = ()
    terms = held
    if line.entry:
        words = _("Bracket: %(entry)s, then %(branches)s")
        parts["entry"] = _order(line, _pricing(*line.entry))
        terms, exits = (_terms(line.symbol, line.side, line.quantity, *line.entry[1:]),), held
    else:
        words = _("Held by the broker: %(branches)s")
    branches = [_order(replace(line, side=each.side), _branch(each)) for each in line.branches]
    parts["branches"] = branches[0] if branches else ""
    if len(branches) > 1:
        parts["branches"] = _("%(one)s or %(other)s") % {"one": branches[0], "other": branches[1]}
    summary = _list(words % parts, _lasting(line.validity, None))
    return LineReading(summary, "hold", _symbols(line.symbol), terms, exits=exits)


def _amending(line: AmendLine | AmendHeldLine) -> LineReading:
    changes = []
    if line.price is not None:
        changes.append(_("price %(price)s") % {"price": _price(line.price)})
    if line.trigger is not None:
        changes.append(_("trigger %(price)s") % {"price": _price(line.trigger)})
    if isinstance(line, AmendHeldLine):
        named = {"order": line.number, "changes": _list(*changes)}
        summary = _("Amend held order %(order)s: %(changes)s") % named
        terms = (_terms(None, None, None, line.price, line.trigger),)
        return LineReading(summary, "amend-held", (), terms, str(line.number), line.branch)
    if line.quantity is not None:
        changes.append(_("total quantity %(quantity)s") % {"quantity": _count(line.quantity)})
    if line.validity is not None:
        changes.append(_lasting(line.validity, line.expires_on))
    if line.new_account is not None:
        changes.append(_("account %(account)s") % {"account": line.new_account})
    summary = _("Amend order %(order)s: %(changes)s") % {
        "order": line.name,
        "changes": _list(*changes),
    }
    terms = (_terms(None, None, line.quantity, line.price, line.trigger),)
    return LineReading(summary, "amend", (), terms, line.name)


def _sweeping(line: CancelAllLine) -> LineReading:
    words = {
        Side.BUY: _("Cancel all your bids in %(symbol)s"),
        Side.SELL: _("Cancel all your offers in %(symbol)s"),
        None: _("Cancel all your orders in %(symbol)s"),
    }[line.side]
    summary = words % {"symbol": line.symbol or _("every contract")}
    return LineReading(summary, "cancel-all", _symbols(line.symbol) if line.symbol else ())


def _quoting(line: QuoteLine) -> LineReading:
    def shown(quantity: Quantity | Unfit, price: _Price) -> str:
        return _("none") if price is None else f"{_count(quantity)} @ {_price(price)}"

    said, terms = [], []
    for quote in line.quotes:
        bid, ask = (quote.bid_quantity, quote.bid), (quote.ask_quantity, quote.ask)
        parts = {"symbol": quote.symbol, "bid": shown(*bid), "ask": shown(*ask)}
        said.append(_("Quote %(symbol)s: bid %(bid)s, offer %(ask)s") % parts)
        for side, (quantity, price) in ((Side.BUY, bid), (Side.SELL, ask)):
            if price is not None:
                terms.append(_terms(quote.symbol, side, quantity, price, None))
    symbols = _symbols(*(quote.symbol for quote in line.quotes))
    return LineReading("; ".join(said), "quote", symbols, tuple(terms))


def _other(line: SpreadLine | RequestLine | KeepLine | ExerciseLine | TenderLine) -> LineReading:
    match line:
        case SpreadLine():
            signs = {Side.BUY: "+", Side.SELL: "-"}
            legs = [f"{signs[leg.side]}{leg.ratio} {leg.symbol}" for leg in line.legs]
            symbols = [leg.symbol for leg in line.legs]
            if cover := line.cover:
                delta = format_price(cover.delta)
                legs.append(f"{signs[cover.side]}{delta} {cover.symbol} @ {_price(cover.price)}")
                symbols.append(cover.symbol)
            summary = _("List the spread %(legs)s") % {"legs": _list(*legs)}
            return LineReading(summary, "spread", _symbols(*symbols))
        case RequestLine():
            size = "" if line.quantity is None else f"{_count(line.quantity)} "
            summary = _("Ask for a quote in %(contract)s") % {"contract": size + line.symbol}
            return LineReading(summary, "rfq", _symbols(line.symbol))
        case ExerciseLine():
            if line.lots == 0:
                words = _("Withdraw the instruction in %(symbol)s")
            elif line.exercise:
                words = _("Exercise %(lots)s %(symbol)s")
            else:
                words = _("Do not exercise %(lots)s %(symbol)s")
            summary = words % {"lots": _count(line.lots), "symbol": line.symbol}
            return LineReading(summary, "exercise", _symbols(line.symbol))
        case TenderLine():
            parts = [_("Tender against delivery %(number)s") % {"number": line.delivery_id}]
            if line.symbol:
                parts = [_("Tender %(symbol)s early") % {"symbol": line.symbol}]
            if line.lots is not None:
                parts.append(_("lots: %(lots)s") % {"lots": _count(line.lots)})
            if line.tonnes is not None:
                parts.append(_("tonnes in each: %(tonnes)s") % {"tonnes": _price(line.tonnes)})
            return LineReading(_list(*parts), "tender")
    return LineReading(_("Keep your orders after a site failure"), "keep-orders")


def _order(line: PlaceLine | HoldLine, pricing: str) -> str:
    words = (
        _("Buy %(quantity)s %(symbol)s %(pricing)s")
        if line.side is Side.BUY
        else _("Sell %(quantity)s %(symbol)s %(pricing)s")
    )
    return words % {"quantity": _count(line.quantity), "symbol": line.symbol, "pricing": pricing}


def _pricing(kind: OrderType, price: _Price, trigger: _Price) -> str:
    words = {
        OrderType.LIMIT: _("at a limit of %(price)s"),
        OrderType.MARKET: _("at the market"),
        OrderType.MARKET_LIMIT: _("at the best price only"),
        OrderType.STOP: _("on a stop at %(trigger)s"),
        OrderType.STOP_LIMIT: _("on a stop at %(trigger)s with a limit of %(price)s"),
        OrderType.AUCTION: _("at the auction's price"),
        OrderType.CABINET: _("at the cabinet price"),
    }[kind]
    return words % {"price": _price(price), "trigger": _price(trigger)}


def _branch(branch: AskedBranch) -> str:
    if branch.trail is not None:
        return _("on a stop that trails by %(distance)s") % {"distance": _price(branch.trail)}
    stop = OrderType.STOP if branch.price is None else OrderType.STOP_LIMIT
    kind = OrderType.LIMIT if branch.trigger is None else stop
    return _pricing(kind, branch.price, branch.trigger)


def _lasting(validity: Validity, expires_on: date | None) -> str:
    return {
        Validity.DAY: _("for the day"),
        Validity.GTC: _("good till cancelled"),
        Validity.GTD: _("good till %(date)s") % {"date": expires_on},
        Validity.FAK: _("fill and kill"),
        Validity.FOK: _("fill or kill"),
    }[validity]


def _terms(
    symbol: str | None,
    side: Side | None,
    quantity: Quantity | Unfit | None,
    price: _Price,
    trigger: _Price,
) -> LineTerms:
    whole = quantity if isinstance(quantity, int) else None
    return LineTerms(symbol and _symbols(symbol)[0], side, whole, _price(price), _price(trigger))


def _symbols(*symbols: str) -> tuple[str, ...]:
    """As they are listed: the parser puts all of a symbol in upper case."""
    return tuple(map(as_listed, symbols))


def _price(price: _Price) -> str | None:
    return None if price is None else format_price(price)


def _count(quantity: Quantity | Unfit) -> str:
    return quantity if isinstance(quantity, str) else f"{quantity:,}"


def _list(*parts: str) -> str:
    return ", ".join(parts)
