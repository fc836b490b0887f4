"""Which `news:` streams a commit changes. Each seat is sent only its own new items."""

from collections.abc import Iterable, Iterator

from engine.bots import crowd
from engine.events import AccountSet, Event, NewsPublished
from engine.market import Market
from exchange.wire import frames, from_news
from exchange.wire.lesson_views import NewsItem, NewsItems


class Newswire:
    def __init__(self) -> None:
        # How many items each account had, so that a new one costs no search of the old.
        self._counts: dict[str, int] = {}

    def changes(
        self, market: Market, events: Iterable[Event]
    ) -> Iterator[tuple[str, NewsItems, bool]]:
        """Each stream, its items, and whether those replace all that its readers have."""
        if not market.lesson.news:
            return
        told = [each for each in events if isinstance(each, NewsPublished | AccountSet)]
        recast = {each.account for each in told if isinstance(each, AccountSet)}  # a new role?
        new = sum(isinstance(each, NewsPublished) for each in told)
        for account in ("", *market.accounts) if new else sorted(recast):
            if account in recast:
                news = from_news.readable(market, account)
                self._counts[account] = len(news)
                whole = NewsItems(from_news.items(news, from_news.RECENT))
                yield frames.news_stream(account), whole, True
            elif not account.startswith(crowd.PREFIX) and (got := self._new(market, account, new)):
                yield frames.news_stream(account), NewsItems(got), False

    def _new(self, market: Market, account: str, latest: int) -> list[NewsItem]:
        own = from_news.readable(market, account, -latest)
        if account not in self._counts:
            self._counts[account] = len(from_news.readable(market, account)) - len(own)
        first = self._counts[account] + 1
        self._counts[account] += len(own)
        return [from_news.item(number, each) for number, each in enumerate(own, first)]
