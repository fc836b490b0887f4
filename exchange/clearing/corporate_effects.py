"""What corporate actions would do, at their stocks' last prices. Each asks the host."""

from decimal import Decimal

from engine.clearing.corporate import describe, ex_terms
from engine.clearing.records import CorporateAction
from engine.products.checks import SettingRefused
from engine.products.stocks import Stock
from engine.values import Price, format_price, parse_price
from exchange import queries
from exchange.clearing.corporate import Announced, action_of
from exchange.wire.funds_views import ComingAction
from exchange.wire.inputs import symbol_from
from exchange.wire.setup_shapes import ActionEffect

RATIO_DECIMALS = 6


def planned(session_id: int, asked: Announced) -> tuple[CorporateAction, ActionEffect]:
    """Nothing is declared. Raises `SettingRefused` or `Refused`."""
    stock = _stocks(session_id).get(symbol_from(asked.symbol))
    if stock is None:
        raise SettingRefused("symbol", f"{asked.symbol} is no stock that the market has listed.")
    action = action_of(asked, stock)
    rights_price, dividend = format_price(action.rights_price, 2), format_price(action.dividend, 2)
    terms = (action.old, action.new, rights_price, dividend, describe(action))
    return action, _effect(ComingAction(action.symbol, action.ex_date, *terms), stock)


def effects(session_id: int, actions: list[ComingAction]) -> list[ActionEffect]:
    stocks = _stocks(session_id) if actions else {}
    return [_effect(each, stocks[each.symbol]) for each in actions]


def _effect(shown: ComingAction, stock: Stock) -> ActionEffect:
    prices = _price(shown.rights_price), _price(shown.dividend)
    action = CorporateAction(shown.symbol, shown.ex_date, shown.old, shown.new, *prices)
    factor, price = ex_terms(action, stock.reference, stock.ticks)
    ratio = round(Decimal(factor.numerator) / factor.denominator, RATIO_DECIMALS).normalize()
    return ActionEffect(
        shown, format_price(stock.reference, 2), f"{ratio:f}", format_price(price, 2)
    )


def _stocks(session_id: int) -> dict[str, Stock]:
    """Each with its last price for a reference."""
    quotes = queries.stocks(session_id)
    return {each.symbol: Stock(each.symbol, _price(each.mark), kind=each.kind) for each in quotes}


def _price(text: str) -> Price:
    price = parse_price(text)
    assert not isinstance(price, str)
    return price
