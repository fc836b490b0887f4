"""A seat on both sides of a trade, in one account or across two."""

from collections.abc import Sequence

from engine.conduct.flags import Conduct, Flags, of_fill
from engine.history.phrases import Phrase, clock, phrase
from engine.history.seats import Fill


class SelfTrades:
    """One order that meets several of its owner's at once makes one flag."""

    def __init__(self, flags: Flags) -> None:
        self._flags = flags
        self._run: list[tuple[Fill, Fill]] = []

    def traded(self, fills: Sequence[Fill]) -> None:
        if not fills[0].with_itself:
            return
        incoming, resting = sorted(fills[:2], key=lambda each: (each.passive, -each.order.id))
        before = self._run[0][0] if self._run else None
        if before is None or before.order is not incoming.order or before.time != incoming.time:
            self._run = []
        self._run.append((incoming, resting))
        first = self._run[0][0]
        facts: dict[str, str | Phrase] = {
            "time": clock(first.time),
            "amount": first.contract.amount(sum(each.lots for each, _ in self._run)),
            "symbol": first.contract.symbol,
        }
        one, other = first.order.account, resting.order.account
        if one == other:
            sentence = phrase(
                "At %(time)s, %(account)s traded %(amount)s of %(symbol)s with itself.",
                account=one,
                **facts,
            )
        else:
            sentence = phrase(
                "At %(time)s, %(one)s traded %(amount)s of %(symbol)s with %(other)s, and one "
                "dealer runs both accounts.",
                one=one,
                other=other,
                **facts,
            )
        lines = [of_fill(each) for pair in self._run for each in pair]
        self._flags.raise_(Conduct.SELF_TRADE, first, sentence, lines)
