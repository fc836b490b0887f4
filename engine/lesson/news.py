"""News for the dealers, and shocks to the fair values behind it."""

from engine.commands import PublishNews, ShockValue
from engine.events import NewsPublished, ValueShocked
from engine.lesson.records import Published, Shocked
from engine.products.stocks import INDEX
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.terms import RejectCode
from engine.times import DAY, SECOND
from engine.values import PERCENT, format_price

LONGEST_HEADLINE = 200
LONGEST_BODY = 2000
MOST_NEWS = 1000
MOST_SHOCKS = 1000
LARGEST_SHOCK = 50 * PERCENT
LONGEST_SHOCK = 30 * DAY


def publish(market: MarketState, command: PublishNews) -> None:
    check_under_way(market, "has no news")
    news, published = command.news, market.lesson.news
    if not 0 < len(news.headline.strip()) <= LONGEST_HEADLINE or len(news.body) > LONGEST_BODY:
        raise refusal(
            f"A headline has 1 to {LONGEST_HEADLINE} characters, and its story at most "
            f"{LONGEST_BODY:,}."
        )
    if len(published) >= MOST_NEWS:
        raise refusal(f"A session has at most {MOST_NEWS:,} items of news.")
    published.append(Published(len(published) + 1, market.time, news))
    market.events.append(NewsPublished(market.time, len(published), news))


def shock(market: MarketState, command: ShockValue) -> None:
    check_under_way(market, "has no fair value to move")
    asked, known = command.shock, underlyings(market)
    if asked.underlying not in known:
        raise refusal(f"{asked.underlying} has no fair value. These have: {', '.join(known)}.")
    if not 0 < abs(asked.percent) <= LARGEST_SHOCK:
        raise refusal(
            f"A shock is at most {format_price(LARGEST_SHOCK)}% up or down, and not zero. "
            f"{format_price(asked.percent)}% is not."
        )
    if not all(0 <= span <= LONGEST_SHOCK for span in (asked.after, asked.over, asked.lasts or 0)):
        raise refusal(f"A shock's times are from 0 to {LONGEST_SHOCK // SECOND:,} seconds.")
    if len(market.lesson.shocks) >= MOST_SHOCKS:
        raise refusal(f"A session has at most {MOST_SHOCKS:,} shocks.")
    market.lesson.shocks.append(Shocked(market.time, asked))
    market.events.append(ValueShocked(market.time, asked))


def underlyings(market: MarketState) -> list[str]:
    """The names of the fair values."""
    return [*market.futures, *[INDEX] * (market.index is not None), *market.stocks]


def refusal(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)
