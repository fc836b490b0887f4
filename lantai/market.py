"""One user in one session."""

import weakref
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, Self, TypeVar, Unpack
from urllib.parse import quote

from msgspec import convert

from lantai.address import Address
from lantai.api import PAGE, Api
from lantai.batch import Amend, Answer, Cancel, Changes, Place, Price, Request, Terms, id_of, new_id
from lantai.books import Books, LiveBook
from lantai.errors import Refused
from lantai.fills import FillStream
from lantai.records import Book, Candle, Fill, Instrument, Order, Position, Session, Side, Sweep

T = TypeVar("T")


def connect(url: str, token: str | None = None, patience: float = 30) -> "Market":
    """`url` is the terminal's, from the browser. `token` is $LANTAI_TOKEN unless given.

    A later call tries for `patience` seconds while the server is away or busy.
    """
    return Market(Address.read(url, token), patience)


class Market:
    """A call raises `Refused` if the server says no, and `Unanswered` if it says nothing."""

    def __init__(self, address: Address, patience: float) -> None:
        self._address = address
        self._api = Api(address, patience=0)  # a wrong address is told at once
        weakref.finalize(self, self._api.close)
        self.session = convert(self.get(""), Session)
        self._api.patience = patience
        self._books: Books | None = None
        self._streams = weakref.WeakSet[FillStream]()

    def buy(
        self, symbol: str, quantity: int, price: Price | None = None, **terms: Unpack[Terms]
    ) -> Order:
        """A market order has no price, and `type="market"`."""
        return self._one(Place(symbol, "buy", quantity, price, **terms))

    def sell(
        self, symbol: str, quantity: int, price: Price | None = None, **terms: Unpack[Terms]
    ) -> Order:
        return self._one(Place(symbol, "sell", quantity, price, **terms))

    def amend(self, order: Order | int, **changes: Unpack[Changes]) -> Order:
        return self._one(Amend(order, **changes))

    def cancel(self, order: Order | int, client_id: str | None = None) -> Order:
        return self._one(Cancel(order, client_id))

    def batch(self, requests: Iterable[Request]) -> list[Answer]:
        """They run in order and are committed together. One that is refused stops no other."""
        if not (listed := list(requests)):
            return []
        body, ids = {"requests": [e.body for e in listed]}, tuple(e.client_id for e in listed)
        answers = self._api.send("POST", "orders/batch/", body, client_ids=ids)
        return convert(answers["results"], list[Answer])

    def cancel_all(
        self,
        symbol: str | None = None,
        side: Side | None = None,
        account: str | None = None,
        client_id: str | None = None,
    ) -> Sweep:
        body = {"symbol": symbol, "side": side, "account": account}
        body["client_id"] = client_id or new_id()
        return convert(self.send("POST", "orders/cancel-all/", body), Sweep)

    def order(self, order: Order | int) -> Order:
        """The order as it is now."""
        return convert(self.get(f"orders/{id_of(order)}/"), Order)

    def orders(
        self, symbol: str | None = None, status: str | None = None, account: str | None = None
    ) -> list[Order]:
        return self._list(Order, "orders/", symbol=symbol, status=status, account=account)

    def fills(self, symbol: str | None = None, account: str | None = None) -> list[Fill]:
        return self._list(Fill, "fills/", symbol=symbol, account=account)

    def positions(self, account: str | None = None) -> list[Position]:
        return self._list(Position, "positions/", account=account)

    def instrument(self, symbol: str) -> Instrument:
        return convert(self.get(_about("instruments", symbol)), Instrument)

    def instruments(self, product: str | None = None, kind: str | None = None) -> list[Instrument]:
        return self._list(Instrument, "instruments/", product=product, kind=kind)

    def book(self, symbol: str) -> Book:
        return convert(self.get(_about("books", symbol)), Book)

    def candles(self, symbol: str, interval: str = "1m", limit: int = 300) -> list[Candle]:
        """The latest `limit`, oldest first."""
        query = {"interval": interval, "limit": min(limit, PAGE)}
        newest = islice(self._api.every(_about("candles", symbol), query), limit)
        return convert(list(newest)[::-1], list[Candle])

    def live_book(self, symbol: str) -> LiveBook:
        """A book that keeps itself up to date, until this market is closed or forgotten."""
        first = self.book(symbol)
        if self._books is None or not self._books.alive:
            self._books = Books(self._address)
            weakref.finalize(self, self._books.close)
        return self._books.follow(first, self._api.patience)

    def fill_stream(self, account: str | None = None, after: int | None = None) -> FillStream:
        """An account's fills from now on, or from a stream's `cursor`. `after=0` gives them all."""
        if account is None and not self.session.accounts:
            raise Refused("account", "You have no account in this session.")
        spelt = {each.casefold(): each for each in self.session.accounts}
        account = spelt.get(account.casefold(), account) if account else self.session.accounts[0]
        self._streams.add(stream := FillStream(self._address, account, after, self._api.patience))
        return stream

    def get(self, path: str, **query: Any) -> Any:
        """Any route under the session, as plain JSON, or as text if it is CSV."""
        return self._api.send("GET", path, query=query)

    def send(self, method: str, path: str, body: Mapping[str, Any] | None = None) -> Any:
        """Once it may have arrived, it is sent again only if its body has a client id."""
        given = body or {}
        ids = tuple(given[each] for each in ("client_id", "client_order_id") if given.get(each))
        return self._api.send(method, path, body, client_ids=ids)

    def close(self) -> None:
        """Its orders stay in the market."""
        for each in (self._books, *self._streams, self._api):
            if each is not None:
                each.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Market {self.session.name!r}, accounts {self.session.accounts}>"

    def _one(self, request: Request) -> Order:
        return self.batch([request])[0].result()

    def _list(self, shape: type[T], path: str, **query: Any) -> list[T]:
        return [convert(each, shape) for each in self._api.every(path, query)]


def _about(route: str, symbol: str) -> str:
    return f"{route}/{quote(symbol.replace(' ', '_'), safe='')}/"
