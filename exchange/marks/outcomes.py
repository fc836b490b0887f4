"""What each of a seat's tasks asked, and what came of it."""

from django.utils.translation import gettext as _

from engine.events import TaskAssigned
from engine.history.contracts import Contract
from engine.history.mandates import Mandate
from engine.history.phrases import clock, per_cent
from engine.lesson.records import ClientOrder, Exposure, QuotingDuty, TenderOffer
from engine.scoring.card import Card
from engine.terms import Side
from exchange.wire.mark_views import TaskOutcome
from exchange.wire.text import time_text


def outcomes(card: Card, now: int) -> list[TaskOutcome]:
    return [_outcome(card, each, now) for _number, each in sorted(card.tasks.items())]


def _outcome(card: Card, assigned: TaskAssigned, now: int) -> TaskOutcome:
    number, task = assigned.task_id, assigned.task
    contract, about = card.contract(task.symbol), (number, time_text(assigned.time))
    match task:
        case ClientOrder():
            work = next(each for each in card.works if each.number == number)
            return TaskOutcome(*about, "client-order", _order(task, contract), _worked(work))
        case TenderOffer():
            answer = _answer(card.answers.get(number))
            return TaskOutcome(*about, "tender", _tender(task, contract), answer)
        case Exposure():
            error = card.hedges[card.underlying(contract)].error(now)
            left = _share(_("On average, %(part)s of the exposure was left open."), error)
            return TaskOutcome(*about, "exposure", _exposure(task, contract), left)
        case QuotingDuty():
            duty = next(each for each in card.duties if each.number == number)
            owed = duty.owed.at(now)
            wording = _("The duty to quote was met for %(part)s of the trading time.")
            met = _share(wording, duty.met.at(now) / owed if owed else None)
            return TaskOutcome(*about, "quoting-duty", _duty(task, contract), met)


def _order(task: ClientOrder, contract: Contract) -> str:
    wording = (
        _("Buy %(amount)s of %(symbol)s for a client by %(time)s.")
        if task.side is Side.BUY
        else _("Sell %(amount)s of %(symbol)s for a client by %(time)s.")
    )
    asked = wording % _facts(contract, task.quantity, time=clock(task.until))
    if task.limit is None:
        return asked
    return f"{asked} " + _("The limit is %(price)s.") % {"price": contract.show(task.limit)}


def _worked(work: Mandate) -> str:
    show = work.contract.show
    if work.average is None:
        done = _("Nothing was filled.")
    else:
        facts = _facts(work.contract, work.filled, price=show(work.average))
        done = _("Filled %(amount)s at an average of %(price)s.") % facts
    prices = {"arrival": show(work.arrival), "vwap": show(work.vwap)}
    parts = [done, _("The arrival price was %(arrival)s, and the others' VWAP %(vwap)s.") % prices]
    if work.beyond:
        parts.append(_("Beyond the limit: %(amount)s.") % _facts(work.contract, work.beyond))
    return " ".join(parts)


def _tender(task: TenderOffer, contract: Contract) -> str:
    wording = (
        _("A tender to buy %(amount)s of %(symbol)s at %(price)s.")
        if task.side is Side.BUY
        else _("A tender to sell %(amount)s of %(symbol)s at %(price)s.")
    )
    return wording % _facts(contract, task.quantity, price=contract.show(task.price or 0))


def _answer(accepted: bool | None) -> str:
    if accepted is None:
        return _("It was not answered.")
    return _("It was accepted.") if accepted else _("It was declined.")


def _exposure(task: Exposure, contract: Contract) -> str:
    wording = (
        _("Hedge goods held, equal to %(amount)s of %(symbol)s.")
        if task.lots > 0
        else _("Hedge goods owed, equal to %(amount)s of %(symbol)s.")
    )
    return wording % _facts(contract, task.lots)


def _duty(task: QuotingDuty, contract: Contract) -> str:
    wording = _("Quote %(amount)s a side in %(symbol)s, within %(ticks)s ticks, until %(time)s.")
    return wording % _facts(contract, task.quantity, ticks=str(task.widest), time=clock(task.until))


def _share(wording: str, part: float | None) -> str:
    if part is None:
        return _("The contract did not trade while it ran.")
    return wording % {"part": per_cent(part)}


def _facts(contract: Contract, lots: int, **more: str) -> dict[str, str]:
    return {"amount": contract.amount(lots).text(_), "symbol": contract.symbol, **more}
