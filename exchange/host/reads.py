"""Answers to questions about a market's state."""

import logging
from collections.abc import Iterator
from itertools import islice

from msgspec import Struct

from engine.blotter import Blotter
from engine.lookup import symbols_of
from engine.market import Market
from engine.options.valuation import mark_of
from engine.products.product import Product
from engine.rejection import Rejection
from engine.spreads.defining import spread_of
from engine.terms import Kind, RejectCode
from engine.times import Time
from exchange.host import messages, request_reads, room_reads
from exchange.refusals import Refused, fault
from exchange.storage.past import StoredPast
from exchange.wire import (
    board_views,
    frames,
    from_board,
    from_broker,
    from_deals,
    from_funds,
    from_interventions,
    from_market,
    from_news,
    from_risk,
    from_venues,
    specification,
    views,
)
from exchange.wire.from_tasks import SeatView
from exchange.wire.lesson_views import NewsItems
from exchange.wire.request_views import Deciding
from exchange.wire.venue_views import StockChanges

logger = logging.getLogger(__name__)

OUTRIGHTS = (Kind.FUTURE, Kind.STOCK, Kind.OPTION)


class Reader(Struct, frozen=True):
    """A market as it stands on disk, after entry `sequence`, seen at the clock's time."""

    market: Market
    sequence: int
    now: Time
    depth: int
    blotter: Blotter
    session_id: int = 0  # for the reads that need its past

    def answer(self, message: messages.MarketRead) -> object:
        market = self.market
        try:
            match message:
                case messages.ReadStream(stream=stream):
                    return messages.Streamed(self.sequence, self.stream(stream))
                case messages.ReadMarks():
                    held = (each for each in market.instruments.values() if not each.legs)
                    return {each.symbol: mark_of(market, each, self.now) for each in held}
                case messages.ReadDuties():
                    return from_venues.duty_months(market, self.now)
                case messages.ReadFunds(accounts=accounts):
                    return from_funds.funds_of_all(market, accounts, self.now)
                case messages.ReadClearing():
                    return from_funds.clearing_house(market)
                case messages.ReadCost(account, symbol, side, quantity, price):
                    return from_risk.order_cost(market, account, symbol, side, quantity, price)
                case messages.ReadRequestPreview():
                    return request_reads.preview(market, self._past(), message, self.now)
                case messages.ReadAdvice():
                    return request_reads.advice(market, self._past(), message)
                case messages.ReadInterventions():
                    return from_interventions.state(market)
                case messages.ReadPlan(measure, reason):
                    return from_interventions.plan(market, measure, reason, self.now)
                case messages.ReadSettlementTime():
                    return market.settles_at
                case messages.ReadDeals(account, symbol):
                    return from_deals.offer(market, account, symbol, self.now)
                case messages.ReadBuyingIn(named):
                    return from_deals.buying_ins(market, named)
                case messages.ReadNews(account):
                    return from_news.items(from_news.readable(market, account))
                case messages.ReadTasks(account):
                    return SeatView(market, self.blotter, account, self.now).every_task()
                case messages.ReadPreview(legs=legs, cover=cover):
                    return from_board.preview(market, spread_of(market, legs, cover), self.now)
                case messages.FindInstruments(start=start, limit=limit):
                    symbols = islice(self._search(message), start, start + limit)
                    return list(map(self.instrument, symbols))
                case _:
                    return room_reads.answer(market, self.blotter, message)
        except Rejection as rejection:
            return Refused(rejection.code, rejection.detail)
        except Exception:  # a read changes nothing, so the market is still sound
            logger.exception("%r could not be answered", message)
            return fault()

    def _past(self) -> StoredPast:
        return StoredPast(self.session_id, self.blotter)

    def instrument(self, symbol: str, brief: bool = False) -> views.Instrument:
        return from_market.instrument(self.market, self.market.instrument(symbol), self.now, brief)

    def stream(self, name: str) -> Struct:
        """All that a stream holds. Raises `Rejection` if it is about nothing that is listed."""
        market, subject = self.market, name.partition(":")[2]
        match name.removesuffix(subject):
            case frames.INSTRUMENTS:
                futures = (each for months in market.futures.values() for each in months)
                return views.InstrumentChanges(
                    [self.instrument(e.symbol, brief=True) for e in futures], []
                )
            case frames.INSTRUMENT:
                return self.instrument(subject)
            case frames.BOOK:
                return from_market.book(market.instrument(subject), self.sequence, self.depth)
            case frames.QUEUE:
                symbol, account = frames.queue_subject(name)
                live = self.blotter.orders_of(account)
                return from_broker.queue_places(market, market.instrument(symbol), account, live)
            case frames.CHAIN if subject in market.chains:
                return from_board.chain(market, market.chains[subject], self.now)
            case frames.MATRIX if subject in market.futures:
                return from_board.matrix(market, market.products[subject])
            case frames.STOCKS:
                return StockChanges(
                    [from_venues.stock_quote(market, e) for e in market.stocks.values()]
                )
            case frames.OVERVIEW:
                return from_venues.overview(market)
            case frames.AUCTION:
                return from_venues.auction(market, market.instrument(subject))
            case frames.STANDING:
                return from_venues.standing(market, subject, self.now)
            case frames.FUNDS:
                return from_risk.account_clearing(market, subject, self.now)
            case frames.NEWS | frames.PUBLIC_NEWS:
                news = from_news.readable(market, subject)
                return NewsItems(from_news.items(news, from_news.RECENT))
            case frames.TASKS:
                return SeatView(market, self.blotter, subject, self.now).recent()
            case frames.CLEARING:
                return from_funds.clearing(market)
            case frames.BUYING_IN:
                return from_deals.buying_ins(market)
            case frames.PRODUCTS:
                listed = market.config.products
                return board_views.Products([specification.product(market, e) for e in listed])
            case frames.SPREADS:
                return from_board.spreads(market)
            case frames.REQUESTS:
                return from_board.requests(market)
            case frames.OPERATOR:
                return Deciding(market.operations.automatic)
            case frames.MARKS:
                return from_board.marks(market, self.now)
        wanted = (
            "option month, such as OKLIM2" if name.startswith(frames.CHAIN) else "future's code"
        )
        raise Rejection(RejectCode.UNKNOWN_INSTRUMENT, f"{subject} is no listed {wanted}.")

    def _search(self, asked: messages.FindInstruments) -> Iterator[str]:
        """Futures come first. A search looks at every kind, and a plain list at outrights."""
        words = asked.text.upper().split()
        for kind in (asked.kind,) if asked.kind else tuple(Kind) if words else OUTRIGHTS:
            for product in self.market.timetabled:
                if asked.product in (None, product.code):
                    yield from self._matching(product, kind, words)

    def _matching(self, product: Product, kind: Kind, words: list[str]) -> Iterator[str]:
        about = f"{product.name} {kind} {product.family * (product.option is not None)}".upper()
        left = [word for word in words if word not in about]
        symbols = symbols_of(self.market, product, kind)
        for symbol in symbols:
            stock = self.market.stocks.get(symbol.partition(".")[0]) if left else None
            if all(word in f"{symbol} {stock.name if stock else ''}".upper() for word in left):
                yield symbol
