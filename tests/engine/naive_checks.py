"""The naive market's checks, as the rulebook lists them. Each failure raises its code."""

CALLS = ("pre-open", "no-cancel", "reserved", "halted")
ENTERS = ("open", *CALLS)
AMENDS = ("pre-open", "open", "reserved", "halted")
CANCELS = (*AMENDS, "pause", "surveillance")


class Refused(Exception):
    pass


def need(holds, code):
    if not holds:
        raise Refused(code)


def check_terms(market, asked):
    need(market.phase in ENTERS, "phase")
    immediate, stop = asked.validity in ("fak", "fok"), asked.type in ("stop", "stop-limit")
    plain = not immediate and asked.minimum is None
    need(asked.type != "auction", "order_type")
    need(market.phase == "open" or (plain and (stop or asked.type == "limit")), "order_type")
    need(not stop or plain, "order_type")
    need(asked.display is None or (asked.type == "limit" and not immediate), "order_type")
    need(1 <= asked.quantity <= 500, "quantity")
    for part in (asked.minimum, asked.display):
        need(part is None or 1 <= part <= asked.quantity, "quantity")
    need(asked.validity != "gtd" or asked.expires_on >= market.day, "validity")


def check_prices(market, *prices):
    prices = [price for price in prices if price is not None]
    need(all(price > 0 and price % market.tick == 0 for price in prices), "tick")
    need(all(market.lower <= price <= market.upper for price in prices), "price_limit")


def check_stop(market, side, trigger, price):
    last, band = market.last or market.reference, band_width(market)
    if side == "buy":
        need(trigger > last, "stop_price")
        need(price is None or trigger <= price <= trigger + band, "stop_price")
    else:
        need(trigger < last, "stop_price")
        need(price is None or trigger - band <= price <= trigger, "stop_price")


def check_band(market, side, price):
    centre = market.last or market.reference
    if market.phase == "open":
        bids, asks = market.queue("buy"), market.queue("sell")
        if bids and bids[0].price > centre:
            centre = bids[0].price
        elif asks and asks[0].price < centre:
            centre = asks[0].price
    else:
        centre = market.auction()[0] or centre
    if side == "buy":
        need(price <= centre + band_width(market), "price_band")
    else:
        need(price >= centre - band_width(market), "price_band")


def band_width(market):
    return market.product.band * market.tick * (3 if market.phase == "reserved" else 1)
