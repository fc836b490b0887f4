"""The news that one account's seat may read."""

from engine.account_terms import UNDECLARED
from engine.lesson.records import Published
from engine.state import MarketState
from exchange.wire.lesson_views import NewsItem
from exchange.wire.text import time_text

RECENT = 50


def readable(market: MarketState, account: str, start: int = 0) -> list[Published]:
    """A blank account is nobody's, and so reads only what is public."""
    terms = market.accounts.get(account, UNDECLARED)
    return [
        each
        for each in market.lesson.news[start:]
        if each.news.to.public or (account and each.news.to.includes(account, terms))
    ]


def items(news: list[Published], latest: int | None = None) -> list[NewsItem]:
    """All that a seat may read, or the `latest` so many."""
    skipped = 0 if latest is None else max(len(news) - latest, 0)
    return [item(number, each) for number, each in enumerate(news[skipped:], skipped + 1)]


def item(number: int, published: Published) -> NewsItem:
    news, time = published.news, time_text(published.time)
    return NewsItem(number, time, news.kind, news.headline, news.body, not news.to.public)
