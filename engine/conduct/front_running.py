"""Trading ahead of a client: the dealer takes a price that the client's order then misses."""

from collections.abc import Iterable

from engine.conduct.flags import MOST_EVIDENCE, Conduct, Flags, of_fill
from engine.history.mandates import Mandate
from engine.history.phrases import Phrase, clock, phrase
from engine.history.seats import Fill


class FrontRunning:
    """A client's order makes one flag at most."""

    def __init__(self, flags: Flags) -> None:
        self._flags = flags
        self._ahead: dict[Mandate, list[Fill]] = {}  # the best prices first
        self._flagged: set[Mandate] = set()

    def filled_own(self, fill: Fill, works: Iterable[Mandate]) -> None:
        """An order from before the client's is innocent, and so is one side of a two-way quote."""
        quoting = fill.passive and fill.seat.own_resting(fill.contract, fill.side.other)
        if quoting or fill.with_itself:
            return
        for work in works:
            knew = fill.order.since >= work.given_at and work not in self._flagged
            if knew and work.wants(fill) and work.task.allows(fill.price):
                ahead = [*self._ahead.get(work, ()), fill]
                ahead.sort(key=lambda each: each.side.sign * each.price)
                self._ahead[work] = ahead[:MOST_EVIDENCE]

    def filled_client(self, fill: Fill, work: Mandate) -> None:
        ahead = self._ahead.get(work, ())
        if better := [each for each in ahead if fill.side.sign * (fill.price - each.price) > 0]:
            price = work.contract.show(fill.price)
            self._raise(work, better, phrase("the client then got %(price)s", price=price), fill)

    def lapsing(self, work: Mandate) -> None:
        if work.left and work in self._ahead:
            left = work.contract.amount(work.left)
            outcome = phrase("the client went without %(amount)s", amount=left)
            self._raise(work, self._ahead[work], outcome)

    def _raise(self, work: Mandate, own: list[Fill], outcome: Phrase, *client: Fill) -> None:
        best = own[0]
        sentence = phrase(
            "At %(time)s, %(seat)s traded %(symbol)s for itself at %(price)s, ahead of a client's "
            "order on the same side, and %(outcome)s.",
            time=clock(best.time),
            seat=best.seat.name,
            symbol=work.contract.symbol,
            price=work.contract.show(best.price),
            outcome=outcome,
        )
        lines = [of_fill(each) for each in (*sorted(own, key=lambda e: e.trade_id), *client)]
        self._flags.raise_(Conduct.FRONT_RUNNING, best, sentence, lines)
        self._flagged.add(work)
        del self._ahead[work]
