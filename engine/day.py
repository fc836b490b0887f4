"""The market's days: opening it, the timetable's steps, the settlement and the next morning."""

from datetime import date

from engine.clearing.settlement import settlement_prices
from engine.commands import OpenMarket, RunStep, SettleDay
from engine.config_checks import check_config
from engine.events import ContractSettled, DayStarted
from engine.listing import list_contracts
from engine.products.calendar import Calendar
from engine.session import change_session, check_speed, not_now
from engine.state import MarketState
from engine.statistics import DayStatistics
from engine.steps import Step, StepKind
from engine.terms import Phase, SessionStatus
from engine.times import Time, day_of, on
from engine.venues.registry import VENUES


def open_market(market: MarketState, command: OpenMarket) -> None:
    if market.status is not SessionStatus.DRAFT:
        raise not_now(market, "can't be started")
    day = day_of(command.time)
    check_speed(command.speed)
    check_config(command.config, day)
    market.config, market.calendar = command.config, Calendar(command.config.holidays)
    market.time = on(day)
    change_session(market, SessionStatus.RUNNING, command.speed)
    _start_day(market, day)
    while market.steps[0].time <= command.time:
        market.time = market.steps[0].time
        run_step(market, step_command(market))
    market.time = command.time


def step_command(market: MarketState) -> RunStep | SettleDay:
    """The command that runs the market's next step."""
    step = market.steps[0]
    if step.kind is StepKind.SETTLEMENT:
        return SettleDay(step.time, step, settlement_prices(market))
    return RunStep(step.time, step)


def run_step(market: MarketState, command: RunStep | SettleDay) -> None:
    """A step that is delivered again, or before its time, does nothing."""
    step = command.step
    settling = step.kind is StepKind.SETTLEMENT
    if step != market.next_step or market.time != step.time:
        return
    if settling != isinstance(command, SettleDay):
        return
    del market.steps[0]
    if isinstance(command, SettleDay):
        _settle(market, command)
    elif step.kind is StepKind.NEW_DAY:
        _start_day(market, day_of(step.time))
    else:
        _run_timetable(market)
    market.reschedule()


def next_phase(market: MarketState) -> tuple[Time, Phase] | None:
    """The timetable's next change of phase, today or on the next business day."""
    if not market.steps:
        return None
    step = market.steps[0]
    if step.kind is StepKind.TIMETABLE:
        return next(change for change in _changes(market, market.day) if change[0] == step.time)
    return next(iter(_changes(market, day_of(market.steps[-1].time))), None)


def _changes(market: MarketState, day: date) -> list[tuple[Time, Phase]]:
    if not market.calendar.is_business_day(day):
        return []
    return sorted(
        (on(day, start), phase)
        for product in market.config.products
        for start, phase in VENUES[product.venue].timetable(product)
    )


def _start_day(market: MarketState, day: date) -> None:
    market.day = day
    market.events.append(DayStarted(market.time, day))
    for instrument in market.instruments.values():
        instrument.reference, instrument.today = instrument.mark, DayStatistics()
    list_contracts(market)
    for instrument in market.instruments.values():
        instrument.venue.start_day(market, instrument)
    times = sorted({time for time, _ in _changes(market, day)})
    market.steps = [Step(time, StepKind.TIMETABLE) for time in times]
    if times:
        market.steps.append(Step(times[-1], StepKind.SETTLEMENT))
    market.steps.append(Step(on(market.calendar.after(day)), StepKind.NEW_DAY))
    market.reschedule()


def _run_timetable(market: MarketState) -> None:
    since_midnight = market.time - on(market.day)
    for instrument in market.instruments.values():
        for start, phase in instrument.venue.timetable(instrument.product):
            if start == since_midnight:
                instrument.venue.change_phase(market, instrument, phase)


def _settle(market: MarketState, command: SettleDay) -> None:
    for settled in command.prices:
        instrument = market.instruments[settled.symbol]
        final = instrument.last_day == market.day
        instrument.today.settlement = settled.price
        if final:
            instrument.positions.close_all(settled.price)
        market.events.append(
            ContractSettled(market.time, settled.symbol, settled.price, settled.method, final)
        )
