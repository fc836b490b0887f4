"""The operator's own word to the market, which halts nothing."""

from engine.commands import PostNotice
from engine.operations.reasons import LONGEST_REASON, refusal
from engine.state import MarketState
from engine.terms import NoticeKind

LONGEST_SUBJECT = 64


def post_notice(market: MarketState, command: PostNotice) -> None:
    subject, text = command.subject.strip(), command.text.strip()
    if not (0 < len(subject) <= LONGEST_SUBJECT and 0 < len(text) <= LONGEST_REASON):
        raise refusal(
            f"An announcement has a subject of 1 to {LONGEST_SUBJECT} characters and a text of 1 "
            f"to {LONGEST_REASON}, not {len(subject):,} and {len(text):,}."
        )
    market.notify(NoticeKind.ANNOUNCEMENT, subject, text)
