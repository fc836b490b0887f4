"""Refuses a product whose terms make no sense, by the name of the setting."""

import re
from itertools import pairwise

from msgspec.structs import asdict

from engine.products import product as terms
from engine.products.product import Product
from engine.rejection import Rejection
from engine.terms import RejectCode
from engine.times import DAY, MINUTE, SECOND
from engine.values import MAX_PRICE, PERCENT, PRICE_SCALE, format_price

MAX_TICKS = 1_000_000
MAX_MONTHS = 40
# A symbol has one digit for the year, so the listed months must span less than ten years.
MAX_MONTHS_AHEAD = 107
# The venues that list products with months, and the type of the terms that each adds to one.
VENUES: dict[str, type] = {"bmd": type(None), "hkats": terms.HkatsTerms}


class SettingRefused(Rejection):
    """`setting` is the term's path in `Product`, such as `hours.morning_open`."""

    def __init__(self, setting: str, detail: str) -> None:
        super().__init__(RejectCode.SETTING, detail)
        self.setting = setting


class Checker:
    def __init__(self, code: str) -> None:
        self._code = code

    def that(self, holds: object, setting: str, demand: str) -> None:
        if not holds:
            name = setting.removeprefix("option.").replace(".", " ").replace("_", " ")
            raise SettingRefused(setting, f"{self._code}'s {name} {demand}.")

    def within(
        self, setting: str, value: int, least: int, most: int, unit: str = "", scale: int = 1
    ) -> None:
        """`scale` is how many of the value make one of the unit."""
        low, high, given = (format_price(n * PRICE_SCALE // scale) for n in (least, most, value))
        high = f"{int(high):,}" if high.isdigit() else high
        self.that(least <= value <= most, setting, f"is from {low} to {high}{unit}, not {given}")


def check_product(product: Product) -> None:
    if not re.fullmatch("[A-Z][A-Z0-9]{1,7}", product.code):
        detail = "A product's code is 2 to 8 capital letters and digits, and starts with a letter."
        raise SettingRefused("code", detail)
    check = Checker(product.code)
    for setting, text in {"name": product.name, "size": product.size}.items():
        check.that(len(text) <= 80 and text.isprintable(), setting, "is at most 80 characters")
    check.that(product.name.strip(), "name", "can't be empty")
    check.that(product.venue in VENUES, "venue", f"is one of: {', '.join(VENUES)}")
    check.that(re.fullmatch("[A-Z]{3}", product.currency), "currency", "is a code such as MYR")
    check.within("tick", product.tick, 1, 1000 * PRICE_SCALE, scale=PRICE_SCALE)
    check.within("point_value", product.point_value, 1, 100_000_00, scale=100)
    whole = product.tick * product.point_value % PRICE_SCALE == 0
    check.that(whole, "tick", "must be worth a whole number of sen")
    check.within("max_quantity", product.max_quantity, 1, 10_000, " lots")
    check.within("reserve_band", product.reserve_band, 1, 10, " times")
    for setting in ("band", "protection", "spike", "no_cancellation"):
        least = 0 if setting == "protection" else 1
        check.within(setting, getattr(product, setting), least, MAX_TICKS, " ticks")
    fitting = product.option is not None or product.settles is not terms.Settles.FUTURE
    check.that(fitting, "settles", "into a future only if it is an option")
    _check_hours(check, product)
    _check_months(check, product)
    _check_last_day(check, product.last_day)
    _check_limits(check, product)
    if product.option is not None:
        _check_option(check, product, product.option)
    check.that(
        isinstance(product.hkats, VENUES[product.venue]),
        "venue",
        "is hkats if it has HKATS's terms, and only then",
    )
    if product.hkats is not None:
        _check_hkats(check, product, product.hkats)
    if product.duty is not None:
        _check_duty(check, product.duty)


def _check_hours(check: Checker, product: Product) -> None:
    hours = product.hours
    for name, time in asdict(hours).items():
        check.that(0 < time < DAY and time % MINUTE == 0, f"hours.{name}", "is a minute of the day")
    for (before, earlier), (name, time) in pairwise(asdict(hours).items()):
        check.that(time > earlier, f"hours.{name}", f"must be after {before.replace('_', ' ')}")
    if (last := product.last_time) is not None:
        morning = hours.morning_open < last <= hours.morning_end
        afternoon = hours.afternoon_open < last <= hours.afternoon_end
        trading = (morning or afternoon) and last % MINUTE == 0
        check.that(trading, "last_time", "must be a minute in its trading hours")


def _check_months(check: Checker, product: Product) -> None:
    rule = product.months
    if isinstance(rule, terms.AsUnderlying) or product.option is not None:
        fitting = isinstance(rule, terms.AsUnderlying) and product.option is not None
        check.that(fitting, "months", "are its future's if it is an option, and only then")
        return
    cycle = set(rule.cycle)
    fitting = bool(cycle) and cycle <= set(range(1, 13)) and len(cycle) == len(rule.cycle)
    check.that(fitting, "months.cycle", "has months from 1 to 12, each once")
    if isinstance(rule, terms.CycleAndOthers):
        check.within("months.others", rule.others, 0, 12 - len(cycle))
    else:
        least = 1 if isinstance(rule, terms.SerialThenWithin) else 0
        check.within("months.serial", rule.serial, least, 24)
    if isinstance(rule, terms.SerialThenWithin):
        most = min(
            MAX_MONTHS_AHEAD, (MAX_MONTHS - rule.serial) // len(cycle) * 12 + rule.serial - 1
        )
        check.within("months.within", rule.within, rule.serial - 1, most)
    else:
        before = rule.others if isinstance(rule, terms.CycleAndOthers) else rule.serial
        most = min(MAX_MONTHS - before, (MAX_MONTHS_AHEAD + 1 - before) // 12 * len(cycle))
        check.within("months.cycled", rule.cycled, 0 if before else 1, most)


def _check_last_day(check: Checker, rule: terms.LastDayRule) -> None:
    if isinstance(rule, terms.DayOfMonth):
        check.within("last_day.day", rule.day, 1, 28)
        check.within("last_day.months_before", rule.months_before, 0, 6)
    elif isinstance(rule, terms.NthWeekday):
        check.within("last_day.nth", rule.nth, 1, 4)
        check.within("last_day.weekday", rule.weekday, 0, 4)
        check.within("last_day.days_before", rule.days_before, 0, 10)


def _check_limits(check: Checker, product: Product) -> None:
    rule = product.limits
    if isinstance(rule, terms.IndexLimits | terms.WideningLimits):
        check.within("limits.percent", rule.percent, 1, 98, "%")
    if isinstance(rule, terms.IndexLimits):
        check.within("limits.free_days", rule.free_days, 0, 20)
    elif isinstance(rule, terms.WideningLimits):
        check.within("limits.wider", rule.wider, rule.percent + 1, 99, "%")
        check.within("limits.months", rule.months, 0, MAX_MONTHS)
        for setting, time in {"cooling_off": rule.cooling_off, "reserve": rule.reserve}.items():
            check.within(f"limits.{setting}", time, MINUTE, 60 * MINUTE, " minutes", MINUTE)
        least = rule.cooling_off + rule.reserve + MINUTE  # so that it is over before the break
        check.within("limits.late", rule.late, least, 240 * MINUTE, " minutes", MINUTE)
    elif isinstance(rule, terms.SteppedLimits):
        rising = all(low < high for low, high in pairwise((product.tick - 1, *rule.steps)))
        fitting = 1 <= len(rule.steps) <= 10 and rising and rule.steps[-1] <= MAX_PRICE
        check.that(fitting, "limits.steps", "are 1 to 10 rising sums, from a tick upward")
        check.within("limits.months", rule.months, 1, MAX_MONTHS)


def _check_option(check: Checker, product: Product, option: terms.OptionTerms) -> None:
    check.that(product.limits is None, "limits", "must be none, since it is an option")
    check.that(not product.strips, "strips", "are for futures only")
    check.within("option.volatility", option.volatility, PERCENT, 300 * PERCENT, "%", PERCENT)
    check.within("option.skew", option.skew, -50 * PERCENT, 50 * PERCENT, "%", PERCENT)
    check.within("option.near_months", option.near_months, 0, MAX_MONTHS)
    for name, ladder in {"strikes": option.strikes, "far_strikes": option.far_strikes}.items():
        if ladder is not None:
            check.within(f"option.{name}.each_side", ladder.each_side, 0, 25)
            gaps = ladder.gaps
            fitting = (
                1 <= len(gaps) <= 10
                and gaps[0].start == 0
                and all(0 < each.gap <= MAX_PRICE and each.gap % 100 == 0 for each in gaps)
                and all(
                    low.start < high.start and (high.start - low.start) % low.gap == 0
                    for low, high in pairwise(gaps)
                )
            )
            demand = "are multiples of 0.01 from zero upward, and change only at a strike"
            check.that(fitting, f"option.{name}.gaps", demand)


def _check_hkats(check: Checker, product: Product, hkats: terms.HkatsTerms) -> None:
    check.that(product.option is None, "venue", "must be bmd, since it is an option")
    check.that(product.limits is None, "limits", "must be none, since HKATS has none")
    check.that(not product.strips, "strips", "are tailor-made combinations on HKATS")
    check.within("hkats.per_dealer", hkats.per_dealer, 0, 100)
    hours = asdict(product.hours)
    for half in ("morning", "afternoon"):
        enough = hours[f"{half}_open"] - hours[f"{half}_pre_open"] >= 5 * MINUTE
        check.that(enough, f"hours.{half}_pre_open", "must be 5 minutes or more before the open")


def _check_duty(check: Checker, duty: terms.DutyTerms) -> None:
    check.within("duty.months", duty.months, 1, 4)
    check.within("duty.percent", duty.percent, 1, 100, "%")
    check.within("duty.calendar_days", duty.calendar_days, 0, 60)
    for setting in ("request_lots", "continuous_lots"):
        check.within(f"duty.{setting}", getattr(duty, setting), 1, 10_000, " lots")
    for setting in ("answer_within", "stand"):
        check.within(
            f"duty.{setting}", getattr(duty, setting), SECOND, 600 * SECOND, " seconds", SECOND
        )
    *bounded, last = [each.up_to for each in duty.widest] or [MAX_PRICE]
    rising = None not in bounded and bounded == sorted(filter(None, bounded))
    fitting = rising and last is None and all(each.width > 0 for each in duty.widest)
    check.that(fitting, "duty.widest", "are widths for rising premiums, the last for any")
    check.that(duty.widest_calendar >= 0, "duty.widest_calendar", "can't be negative")
    ends = [time for period in duty.free for time in period]
    fitting = ends == sorted(ends) and all(0 <= time <= DAY for time in ends)
    check.that(fitting, "duty.free", "periods are in order, and don't overlap")
