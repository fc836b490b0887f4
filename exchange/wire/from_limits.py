"""Views of how near accounts are to their brokers' limits."""

from collections.abc import Iterable

from engine.blotter import Blotter
from engine.clearing.broker_limits import limits_used
from engine.clearing.outlook import Asked
from engine.market import Market
from exchange.wire import from_funds
from exchange.wire.desk_shapes import Exposed
from exchange.wire.funds_views import AccountLimits
from exchange.wire.text import money_text


def exposed(market: Market, blotter: Blotter, accounts: Iterable[str]) -> dict[str, Exposed]:
    if (house := market.house) is None:
        return {}
    found = {}
    for account in accounts:
        records = blotter.orders_of(account)
        live = filter(None, (market.orders.get(each.id) for each in records))
        asked = (Asked.of(market.instrument(each.symbol), each) for each in live)
        used = limits_used(market, house, account, asked)
        value, loss = money_text(used.order_value), money_text(used.day_loss)
        found[account] = Exposed(
            from_funds.funds(market, house, account, market.time),
            AccountLimits(used.order_size, value, used.net_position, loss),
            len(records),
        )
    return found
