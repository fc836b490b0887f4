"""What dealers are given to do: opening positions, client orders, tenders, hedges and duties."""

from msgspec.structs import replace

from engine.account_terms import UNDECLARED
from engine.clearing.records import House, MoveReason
from engine.commands import AnswerTender, AssignTask, SeatAccount
from engine.events import AccountSeated, TaskAssigned, TenderAnswered
from engine.instrument import Instrument
from engine.lesson.news import LONGEST_HEADLINE, refusal
from engine.lesson.records import (
    Assigned,
    ClientOrder,
    Exposure,
    QuotingDuty,
    Task,
    TenderOffer,
    seat_of,
)
from engine.lesson.transfers import middle_of, outright, transfer
from engine.products.stocks import MOST_GIVEN
from engine.rejection import Rejection
from engine.session import check_running, check_under_way
from engine.state import MarketState
from engine.terms import RejectCode
from engine.times import to_datetime
from engine.values import MAX_PRICE, Price, format_price

MOST_TASKS = 1000
WIDEST_EDGE = 10_000  # ticks, which are counted one by one


def seat_account(market: MarketState, house: House, command: SeatAccount) -> None:
    """An account is seated once. A second time does nothing."""
    if command.account in market.lesson.seated:
        return
    given = [(outright(market, each.symbol), each) for each in command.positions]
    for _, each in given:
        _check_size(abs(each.lots))
        _check_price(each.price)
    market.lesson.seated[command.account] = None
    market.events.append(AccountSeated(market.time, command.account))
    for contract, each in given:
        price = each.price or _on_tick(contract, middle_of(market, contract))
        transfer(market, house, command.account, contract, each.lots, price, MoveReason.OPENING)


def assign(market: MarketState, command: AssignTask) -> None:
    check_under_way(market, "has no tasks to give")
    tasks, contract = market.lesson.tasks, outright(market, command.task.symbol)
    if len(tasks) >= MOST_TASKS:
        raise refusal(f"A session has at most {MOST_TASKS:,} tasks.")
    task, arrival = replace(command.task, symbol=contract.symbol), middle_of(market, contract)
    _check_task(market, task)
    if isinstance(task, TenderOffer) and task.price is None:
        price = contract.ticks.step(_on_tick(contract, arrival), -task.side.sign * task.edge)
        task = replace(task, price=Price(max(price, contract.product.tick)))
    tasks.append(Assigned(len(tasks) + 1, market.time, task, arrival))
    market.events.append(TaskAssigned(market.time, len(tasks), task, arrival))


def answer_tender(market: MarketState, house: House, command: AnswerTender) -> None:
    """No credit is checked (house rule): a block too large for the account is the lesson."""
    check_running(market, "takes no answer to a tender")
    account, number, tasks = command.account, command.task_id, market.lesson.tasks
    terms = market.accounts.get(account, UNDECLARED)
    assigned = tasks[number - 1] if 0 < number <= len(tasks) else None
    offer = assigned.task if assigned else None
    if not (assigned and isinstance(offer, TenderOffer) and offer.to.includes(account, terms)):
        raise _not_open(f"You have no tender {number}.")
    if (before := assigned.answers.get(seat_of(account, terms))) is not None:
        raise _not_open(f"You have {'accepted' if before else 'declined'} tender {number} already.")
    if market.time > offer.until:
        raise _not_open(f"Tender {number} lapsed at {to_datetime(offer.until):%H:%M:%S}.")
    if terms.for_clients:
        raise _not_open(f"{account} is for clients' orders. Answer a tender in your own account.")
    if terms.stopped and command.accept:
        raise Rejection(RejectCode.ACCOUNT_STOPPED, terms.say_stopped("has stopped the account"))
    contract = outright(market, offer.symbol)
    assigned.answers[seat_of(account, terms)] = command.accept
    market.events.append(TenderAnswered(market.time, number, account, command.accept))
    if command.accept:
        assert offer.price is not None
        lots = offer.side.sign * offer.quantity
        transfer(market, house, account, contract, lots, offer.price, MoveReason.TENDER)


def _check_task(market: MarketState, task: Task) -> None:
    if isinstance(task, Exposure):
        _check_size(abs(task.lots))
    else:
        _check_size(task.quantity)
        if task.until <= market.time:
            raise refusal(f"Its time ran out at {to_datetime(task.until):%Y-%m-%d %H:%M:%S}.")
    if isinstance(task, QuotingDuty):
        if task.widest < 1:
            raise refusal("A quote is at least 1 tick wide.")
        return
    if len(task.reason if isinstance(task, Exposure) else task.client) > LONGEST_HEADLINE:
        raise refusal(f"A client's name or a reason has at most {LONGEST_HEADLINE} characters.")
    if isinstance(task, ClientOrder):
        _check_price(task.limit)
    elif isinstance(task, TenderOffer):
        _check_price(task.price)
        if abs(task.edge) > WIDEST_EDGE:
            raise refusal(
                f"An edge is at most {WIDEST_EDGE:,} ticks either way, not {task.edge:,}."
            )


def _check_size(lots: int) -> None:
    if not 1 <= lots <= MOST_GIVEN:
        raise refusal(f"A size is from 1 to {MOST_GIVEN:,}, not {lots:,}.")


def _check_price(price: Price | None) -> None:
    if price is not None and not 0 < price <= MAX_PRICE:
        detail = f"A price is above 0 and at most {format_price(MAX_PRICE)}"
        raise refusal(f"{detail}, not {format_price(price)}.")


def _on_tick(contract: Instrument, price: Price) -> Price:
    return Price(max(contract.ticks.down(price), contract.product.tick))


def _not_open(detail: str) -> Rejection:
    return Rejection(RejectCode.TASK, detail)
