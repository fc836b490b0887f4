"""A product's terms as a person reads them."""

from calendar import day_name, month_name

from msgspec.structs import asdict

from engine.lookup import strips_of
from engine.market import Market
from engine.options.chain import Chain
from engine.products import product as terms
from engine.terms import Kind, LimitStage
from engine.times import MINUTE
from engine.values import format_money, format_price, money_of
from exchange.wire import board_views, from_funds
from exchange.wire.text import month_text, price_text, time_text

_CYCLES = {(3, 6, 9, 12): "quarterly", (1, 3, 5, 7, 9, 11): "odd", (2, 4, 6, 8, 10, 12): "even"}
_ORDINALS = ("first", "second", "third", "fourth")


def product(market: Market, product: terms.Product) -> board_views.Product:
    option, until = product.option, market.timers.get(product.code)
    until = until if product.code in market.limit_stages else None
    return board_views.Product(
        code=product.code,
        name=product.name,
        kind=Kind.OPTION if option else Kind.FUTURE,
        underlying=option.underlying if option else None,
        venue=product.venue,
        group=product.group,
        size=product.size,
        currency=product.currency,
        point_value=format_money(product.point_value),
        tick=format_price(product.tick),
        tick_value=format_money(money_of(product.tick, product.point_value)),
        decimals=product.decimals,
        max_quantity=product.max_quantity,
        settles=product.settles,
        hours=board_views.Hours(**{name: clock(at) for name, at in asdict(product.hours).items()}),
        months_rule=months_rule(product),
        last_day_rule=last_day_rule(product),
        limits_rule=limits_rule(product),
        strikes_rule=strikes_rule(option) if option else None,
        band=product.band,
        protection=product.protection,
        spike=product.spike,
        no_cancellation=product.no_cancellation,
        prevent_self_match=product.prevent_self_match,
        style=option.style if option else None,
        volatility=price_text(option.volatility if option else None, 0),
        skew=price_text(option.skew if option else None, 0),
        interest_rate=price_text(market.config.interest_rate if option else None, 0),
        limit_stage=market.limit_stages.get(product.code, LimitStage.NORMAL),
        limit_stage_until=None if until is None else time_text(until),
        months=[
            board_views.ListedMonth(
                each.symbol,
                month_text(each.month),
                each.last_day,
                list(map(each.show_strike, each.strikes)) if isinstance(each, Chain) else [],
            )
            for each in market.months_of(product.code) or market.chains_of(product.code)
        ],
        combinations=list(product.hkats.combinations) if product.hkats else [],
        has_duty=product.duty is not None,
        unusual=product.code in market.unusual,
        strips=[strip.symbol for strip in strips_of(market, product)],
        clearing=from_funds.clearing_terms(market, product),
    )


def clock(since_midnight: int) -> str:
    return "{:02d}:{:02d}".format(*divmod(since_midnight // MINUTE, 60))


def months_rule(product: terms.Product) -> str:
    match product.months:
        case terms.SerialThenCycle(serial=0, cycle=cycle, cycled=cycled):
            return f"The nearest {cycled} {_cycle(cycle)}."
        case terms.SerialThenCycle(serial=serial, cycle=cycle, cycled=cycled):
            return f"{_serial(serial)}, then the next {cycled} {_cycle(cycle)}."
        case terms.SerialThenWithin(serial=serial, cycle=cycle, within=within):
            return f"{_serial(serial)}, then {_cycle(cycle)} up to {within} months after spot."
        case terms.CycleAndOthers(cycle=cycle, cycled=cycled, others=others):
            return f"The nearest {cycled} {_cycle(cycle)}, and the nearest {others} others."
    return f"The {product.family} months whose option has not expired."


def last_day_rule(product: terms.Product) -> str:
    match product.last_day:
        case terms.LastBusinessDay(london=london):
            day = "The month's last business day" + " that is no holiday in London" * london
        case terms.DayOfMonth(day=number, months_before=before):
            ahead = f"{before} month{'s' * (before > 1)} before the contract's"
            day = f"Day {number} of the month{f' {ahead}' if before else ''}"
            day += ", or the business day before it"
        case terms.NthWeekday(nth=nth, weekday=weekday, days_before=before) if before:
            day = f"{before} business day{'s' * (before > 1)} before"
            day += f" the {_ORDINALS[nth - 1]} {day_name[weekday]}"
        case terms.NthWeekday(nth=nth, weekday=weekday):
            day = f"The {_ORDINALS[nth - 1]} {day_name[weekday]}, or the business day after it"
    return f"{day}, at {clock(product.last_time or product.hours.afternoon_end)}."


def limits_rule(product: terms.Product) -> str:
    match product.limits:
        case terms.IndexLimits(percent=percent, free_days=days):
            return (
                f"{percent}% from the previous settlement price, and in the afternoon from the "
                "morning's last trade. The spot month has none, nor has the second month on the "
                f"spot month's last {days} business days."
            )
        case terms.WideningLimits(months=months) as rule:
            trigger = f"{months} other months have" if months else "the spot month has"
            return (
                f"{rule.percent}% from the previous settlement price. Once {trigger} traded at it, "
                f"{rule.cooling_off // MINUTE} minutes of cooling-off and {rule.reserve // MINUTE} "
                f"of reserve widen it to {rule.wider}%. The spot month has none"
                f"{'' if months else ' on its last day'}."
            )
        case terms.SteppedLimits(steps=[first, *wider], months=months):
            widening = (
                f" Each day that the first {months} other months settle at it widens the next "
                f"day's, to {' and then '.join(map(format_price, wider))}."
            )
            return (
                f"{format_price(first)} from the previous settlement price. The spot month has "
                f"none.{widening if wider else ''}"
            )
    return "None."


def strikes_rule(option: terms.OptionTerms) -> str:
    rule = (
        f"The strike nearest the future's previous settlement price and {_ladder(option.strikes)}."
    )
    if option.far_strikes is not None:
        rule += f" After the first {option.near_months} months, {_ladder(option.far_strikes)}."
    return rule


def _ladder(ladder: terms.StrikeLadder) -> str:
    first, *higher = ladder.gaps
    wider = (f", {format_price(each.gap)} from {format_price(each.start)}" for each in higher)
    return f"{ladder.each_side} each side, {format_price(first.gap)} apart{''.join(wider)}"


def _serial(months: int) -> str:
    return "The spot month" + {1: "", 2: " and the next"}.get(months, f" and the next {months - 1}")


def _cycle(cycle: tuple[int, ...]) -> str:
    if named := _CYCLES.get(tuple(sorted(cycle))):
        return f"{named} months"
    return f"of {', '.join(month_name[month] for month in sorted(cycle))}"
