"""Views of the stocks, the index, auctions and market makers."""

from collections.abc import Callable
from heapq import nlargest

from engine import breaker
from engine.account_terms import AccountTerms, DutyKind
from engine.duties.records import Tally
from engine.duties.report import duty_report
from engine.instrument import Instrument
from engine.market import Market
from engine.matching.auction import public_book
from engine.matching.call_book import CallBook, Candidate
from engine.products.stocks import INDEX
from engine.terms import CALL_PHASES, Phase
from engine.times import SECOND, Time
from engine.values import format_money, format_price, money_of
from engine.venues.hkats.interruptions import SITE
from engine.venues.venue import Venue
from exchange.wire import venue_views as views
from exchange.wire.from_market import best_limits, stopped_until
from exchange.wire.text import optional_time, price_text, time_text

TOP = 8
MOST_STOPPED = 50
STOPPED = (Phase.HALTED, Phase.RESERVED, Phase.FORBIDDEN, Phase.SUSPENDED)


def stock_quote(market: Market, stock: Instrument) -> views.StockQuote:
    assert stock.stock is not None
    today, decimals = stock.today, stock.product.decimals
    change = None if today.last is None else today.last - stock.reference
    opening = stock.venue.indicative(market, stock)
    return views.StockQuote(
        symbol=stock.symbol,
        name=stock.name,
        kind=stock.stock.terms.kind,
        phase=stock.phase,
        reference=stock.show(stock.reference),
        **best_limits(stock),
        last=price_text(today.last, decimals),
        change=price_text(change, decimals),
        change_percent=None if change is None else _percent(change, stock.reference),
        volume=today.volume,
        value=format_money(money_of(today.value, stock.product.point_value)),
        indicative_price=price_text(opening.price if opening else None, decimals),
        mark=stock.show(stock.mark),
    )


def overview(market: Market) -> views.Overview:
    stocks = list(market.stocks.values())

    def move(stock: Instrument) -> float:
        return stock.last_or_reference / stock.reference - 1

    def top(measure: Callable[[Instrument], float]) -> list[views.StockQuote]:
        leaders = nlargest(TOP, (each for each in stocks if measure(each) > 0), key=measure)
        return [stock_quote(market, each) for each in leaders]

    futures = (each for months in market.futures.values() for each in months)
    stopped = [each for each in (*futures, *stocks) if each.phase in STOPPED]
    return views.Overview(
        index=index(market),
        advancing=sum(move(each) > 0 for each in stocks),
        declining=sum(move(each) < 0 for each in stocks),
        unchanged=sum(move(each) == 0 for each in stocks),
        gainers=top(move),
        losers=top(lambda stock: -move(stock)),
        most_active=top(lambda stock: stock.today.volume),
        stopped=[
            views.Stopped(each.symbol, each.phase, optional_time(stopped_until(market, each)))
            for each in stopped[:MOST_STOPPED]
        ],
        stopped_count=len(stopped),
        notices=[
            views.Notice(e.kind, e.subject, e.text, time_text(e.time)) for e in market.notices
        ],
    )


def index(market: Market) -> views.Index | None:
    if (state := market.index) is None:
        return None
    return views.Index(
        name=INDEX,
        value=format_price(state.value, 2),
        previous=format_price(state.previous, 2),
        change=format_price(state.value - state.previous, 2),
        change_percent=_percent(state.value - state.previous, state.previous),
        from_stocks=bool(state.start),
        levels=list(map(format_price, breaker.levels(state))),
        levels_used=state.levels_used,
        stopped_until=optional_time(market.breaker.until if market.breaker else None),
    )


def auction(market: Market, contract: Instrument) -> views.Auction:
    live, book = contract.phase in CALL_PHASES, contract.today.auction
    if live:
        book = public_book(market, contract, contract.venue.indicative(market, contract))
    own = contract.product.venue
    venues = {own: contract.venue} | dict(market.venues)
    return views.Auction(
        symbol=contract.symbol,
        phase=contract.phase,
        live=live,
        held_at=None if live else optional_time(contract.today.auction_at),
        reference=contract.show(contract.reference),
        unpriced_bids=book.unpriced_bids if book else 0,
        unpriced_asks=book.unpriced_asks if book else 0,
        rules=[_rule(contract, book, *each) for each in venues.items()] if book else [],
    )


def standing(market: Market, account: str, now: Time) -> views.Standing:
    terms = market.accounts.get(account, AccountTerms())
    return views.Standing(
        account=account,
        account_class=terms.account_class,
        short=terms.short,
        duties=list(terms.duties),
        inactive_at=optional_time(market.timers.get(SITE + account)),
        months=duty_months(market, now, account),
    )


def duty_months(market: Market, now: Time, account: str | None = None) -> list[views.DutyMonth]:
    def share(tally: Tally, kind: DutyKind) -> views.DutyShare:
        unit = SECOND if kind is DutyKind.CONTINUOUS else 1
        # Rounded down, so that a share that falls short never reads as enough.
        percent = 1000 * tally.met // tally.owed / 10 if tally.owed else None
        return views.DutyShare(tally.owed // unit, tally.met // unit, percent)

    return [
        views.DutyMonth(
            row.account,
            row.product,
            row.month,
            row.kind,
            row.percent_owed,
            share(row.outrights, row.kind),
            share(row.calendar, row.kind),
            row.met,
            row.over,
            row.permit_at_risk,
        )
        for row in duty_report(market, now, account)
    ]


def _rule(contract: Instrument, book: CallBook, code: str, venue: Venue) -> views.AuctionRule:
    """The chosen price gets a row of its own, even where no order has it."""
    working = venue.opening_price(book)
    rows = list(working.candidates)
    if (price := working.price) is not None:
        rows = [part for row in rows for part in _around(book, row, price)]
        rows = sorted([*rows, working.steps[-1][1][0]], key=lambda row: row.low)

    def passed(row: Candidate) -> int:
        if row.low == price:
            return len(working.steps)
        return sum(
            any(e.low <= row.high and row.low <= e.high for e in left) for _, left in working.steps
        )

    return views.AuctionRule(
        venue=code,
        name=venue.name,
        price=price_text(price, contract.product.decimals),
        volume=working.volume,
        steps=[name for name, _ in working.steps],
        rows=[
            views.AuctionRow(
                contract.show(row.low),
                contract.show(row.high),
                row.demand,
                row.supply,
                row.volume,
                row.demand - row.supply,
                passed(row),
            )
            for row in rows
        ],
    )


def _around(book: CallBook, row: Candidate, price: int) -> list[Candidate]:
    """What is left of a run of prices without one of them."""
    if not row.low <= price <= row.high:
        return [row]
    runs = ((row.low, book.ticks.step(price, -1)), (book.ticks.step(price, 1), row.high))
    return [Candidate(low, high, row.demand, row.supply) for low, high in runs if low <= high]


def _percent(change: int, base: int) -> float:
    return round(100 * change / base, 2) + 0.0
