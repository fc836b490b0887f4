"""One seat's report, and who may read it."""

from collections import Counter

from django.utils.translation import gettext

from engine.history.seats import Fill
from engine.scoring.card import Card, Transfer
from engine.terms import Side
from engine.values import format_money
from exchange.access import Access
from exchange.marks.flags import dismissals, flag_view
from exchange.marks.following import followed
from exchange.marks.outcomes import outcomes
from exchange.marks.standings import leaderboard
from exchange.models import Session
from exchange.refusals import Refused, not_found
from exchange.wire import mark_views as views
from exchange.wire.text import time_text

MOST_PATHS = 6
MOST_PRICES = 300


def report_for(access: Access, seat: str) -> views.SeatReport:
    """The instructor reads any, at any time. A student reads their own, once it is final."""
    session = Session.objects.get(id=access.session_id)
    if not access.instructs:
        if seat not in access.accounts:
            raise _no_report()
        if session.status != "ended":
            raise Refused("forbidden", gettext("Your report opens when the session ends."))
    return report_of(session, seat)


def report_of(session: Session, seat: str) -> views.SeatReport:
    reasons = dismissals(session)
    with followed(session) as scorer:
        marks = scorer.marks(reasons)
        board = leaderboard(session, scorer, marks)
        standing = next((each for each in board.seats if each.seat == seat), None)
        if standing is None:
            raise _no_report()
        card, own, start, now = scorer.card(seat), marks[seat], scorer.started_at, scorer.now
        curve = [(start, 0), *card.purse.curve, (now, own.profit)]
        whys = (" ".join(each.text(gettext) for each in mark.why) for mark in own.measures)
        return views.SeatReport(
            standing=standing,
            out_of_seats=len(board.seats),
            team=next((each for each in board.teams if each.team == standing.team), None),
            final=board.final,
            started_at=time_text(start),
            until=time_text(now),
            measures=[
                views.ExplainedMark(each.measure, each.figure, each.marks, each.out_of, why)
                for each, why in zip(standing.measures, whys, strict=True)
            ],
            tasks=outcomes(card, now),
            breaches=[
                views.SeatBreach(time_text(e.time), e.kind, e.points, e.sentence.text(gettext))
                for e in own.breaches
            ],
            flags=[flag_view(e, reasons.get(e.id)) for e in scorer.flags() if e.seat == seat],
            equity=[views.TimedValue(time_text(at), format_money(sen)) for at, sen in curve],
            paths=_paths(card, start, now),
            fills=[*map(_fill, card.fills)],
            fill_count=card.fill_count,
        )


def _paths(card: Card, start: int, now: int) -> list[views.PricePath]:
    """The contracts that it traded most often, and then those that it held or had tasks in."""
    used = Counter(each.contract for each in card.fills)
    for contract in (*card.seat.lots, *(card.contract(e.task.symbol) for e in card.tasks.values())):
        used.setdefault(contract, 0)
    return [
        views.PricePath(
            contract.symbol,
            [
                views.TimedValue(time_text(time), contract.show(price))
                for time, price in contract.tape.averages(start, now, MOST_PRICES)
            ],
        )
        for contract, _ in used.most_common(MOST_PATHS)
    ]


def _fill(fill: Fill | Transfer) -> views.MarkedFill:
    time, symbol, price = time_text(fill.time), fill.contract.symbol, fill.contract.show(fill.price)
    if isinstance(fill, Transfer):
        deal = (symbol, Side.BUY if fill.lots > 0 else Side.SELL, abs(fill.lots), price)
        return views.MarkedFill(time, fill.account, *deal, False, fill.origin)
    deal = (symbol, fill.side, fill.lots, price)
    return views.MarkedFill(time, fill.order.account, *deal, fill.for_clients, "order")


def _no_report() -> Refused:
    return not_found(gettext("There is no such report, or it is not yours."))
