"""Books that a thread keeps up to date, all on one socket."""

import threading

from msgspec import convert

from lantai.address import Address
from lantai.errors import LantaiError, Refused
from lantai.line import Frame, Line
from lantai.records import Book, Level


class LiveBook:
    """It is `stale` while the line is down, and shows the last book that came."""

    def __init__(self, first: Book) -> None:
        self.stale = True
        self._book = first
        self._failure: Exception | None = None
        self._changed = threading.Condition()

    @property
    def now(self) -> Book:
        """Both sides at one moment. It raises once the book can be followed no more."""
        if self._failure is not None:
            raise self._failure
        return self._book

    @property
    def bids(self) -> list[Level]:
        return self.now.bids

    @property
    def asks(self) -> list[Level]:
        return self.now.asks

    def wait(self, timeout: float | None = None) -> Book:
        """The book after its next change, or as it is after `timeout` seconds."""
        with self._changed:
            seen = self.now
            self._changed.wait_for(lambda: self.now is not seen, timeout)
            return self.now

    def __repr__(self) -> str:
        book = self._book
        rows = [f"{'':>8} {e.price:>10} {e.quantity:<8}" for e in reversed(book.asks)]
        rows += [f"{e.quantity:>8} {e.price:>10}" for e in book.bids]
        return "\n".join([book.symbol + " (stale)" * self.stale, *rows])

    def _set(self, news: Book | Exception) -> None:
        with self._changed:
            if isinstance(news, Book):
                self._book, self._failure, self.stale = news, None, False
            else:
                self._failure, self.stale = news, True
            self._changed.notify_all()


class Books:
    def __init__(self, address: Address) -> None:
        self._books: dict[str, LiveBook] = {}
        self._line = Line(address, lambda: [{"stream": each} for each in list(self._books)])
        self._thread = threading.Thread(target=self._follow, name="lantai books", daemon=True)

    @property
    def alive(self) -> bool:
        return not self._line.closed

    def follow(self, first: Book, patience: float) -> LiveBook:
        stream = f"book:{first.symbol}"
        book = self._books.setdefault(stream, LiveBook(first))
        if self._thread.ident is None:
            self._thread.start()
        with book._changed:
            if book.stale:
                book._failure = None
                self._line.send({"type": "subscribe", "stream": stream})
                book._changed.wait_for(lambda: not book.stale or book._failure, patience)
            if book._failure is not None:
                raise book._failure
        return book

    def close(self) -> None:
        self._line.close()

    def _follow(self) -> None:
        failure: Exception = LantaiError("The market was closed, so this book is not followed.")
        try:
            while self.alive:
                self._take(self._line.next(1) or {})
        except Exception as error:  # it is raised again in whoever reads a book
            failure = error
        self.close()
        for book in list(self._books.values()):
            book._set(failure)

    def _take(self, frame: Frame) -> None:
        """Each update is the whole book, so one that is missed doesn't matter."""
        kind, book = frame.get("type"), self._books.get(frame.get("stream", ""))
        if kind == "resync":
            for each in list(self._books.values()):
                each.stale = True
        elif book is None:
            return
        elif kind == "error":
            book._set(Refused(frame["code"], frame["detail"]))
        elif kind == "snapshot" or frame["sequence"] > book._book.sequence:
            book._set(convert(frame["data"], Book))
