"""A field for every term of a product. Each is named by its path, as a refusal names it."""

from calendar import day_name, month_abbr
from collections.abc import Iterable
from enum import StrEnum

from django import forms

from admin_ops.panel.venues import CONTROLS
from admin_ops.products.paths import RULES, kind_of
from admin_ops.products.units import (
    Capitals,
    Gaps,
    MonthPrices,
    Number,
    Periods,
    PriceText,
    Sums,
    TimeOfDay,
    Unit,
    Widths,
)
from engine.products.product import Combination, Group, Settles, Style
from engine.times import MINUTE, SECOND

Fields = dict[str, forms.Field]

_GAPS = "One gap, or several: 0.25, 0.5 from 5, 1 from 10"


def future_sections() -> dict[str, Fields]:
    strips = _switch("Strips", "List strips of four consecutive quarterly months.")
    return {
        "Contract": _contract(),
        "Prices at the start": _prices(),
        "Hours": _hours(),
        "Months": _months() | {"strips": strips},
        "Last trading day": _last_day(),
        "Daily price limits": _limits(),
        "Orders": _orders("Either side of the band’s reference."),
        "HKATS": _hkats(),
        "Market makers": _duty(),
    }


def option_sections(futures: Iterable[str], priced: bool) -> dict[str, Fields]:
    """An option needs no prices, but the API can give its series some."""
    return {
        "Contract": _contract(),
        "Option": _option(futures),
        "Strikes": _strikes(),
        **({"Prices at the start": {"prices": _prices()["prices"]}} if priced else {}),
        "Hours": _hours(),
        "Last trading day": _last_day(),
        "Orders": _orders("The least that an option’s band can be."),
        "Market makers": _duty(),
    }


def _contract() -> Fields:
    return {
        "code": Capitals(label="Code", help_text="It starts every symbol."),
        "name": forms.CharField(label="Name"),
        "size": forms.CharField(label="One lot is", required=False),
        "currency": Capitals(label="Currency"),
        "point_value": Number("Value of 1.00 in price", scale=100, decimals=2),
        "tick": Unit("Tick"),
        "settles": _one_of("Settles by", Settles),
        "group": _one_of("Group", Group),
        "venue": forms.ChoiceField(label="Venue", choices=[(v, v.upper()) for v in CONTROLS]),
    }


def _prices() -> Fields:
    return {
        "reference": PriceText("Reference price", "The previous settlement price."),
        "prices": MonthPrices(
            "Months with another price",
            "A listed symbol and its price, with a comma before the next.",
            required=False,
        ),
    }


def _hours() -> Fields:
    return {
        "hours.morning_pre_open": TimeOfDay("Morning pre-open"),
        "hours.morning_open": TimeOfDay("Morning open"),
        "hours.morning_end": TimeOfDay("Morning end"),
        "hours.afternoon_pre_open": TimeOfDay("Afternoon pre-open"),
        "hours.afternoon_open": TimeOfDay("Afternoon open"),
        "hours.afternoon_end": TimeOfDay("Afternoon end"),
        "hours.closed": TimeOfDay("Closed"),
    }


def _months() -> Fields:
    return {
        "months": _rule("Months listed", "months"),
        "months.cycle": forms.TypedMultipleChoiceField(
            label="Cycle",
            choices=list(enumerate(month_abbr))[1:],
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
            error_messages={"required": "Tick at least one month."},
        ),
        "months.serial": Number("Months in a row", "From the spot month."),
        "months.cycled": Number("Months of the cycle"),
        "months.within": Number("Horizon", "Months after the spot month."),
        "months.others": Number("Months outside the cycle"),
    }


def _last_day() -> Fields:
    return {
        "last_day": _rule("Trading ends on", "last_day"),
        "last_day.day": Number("Day of the month", "Or the business day before it."),
        "last_day.months_before": Number("Months before the contract’s"),
        "last_day.nth": _numbered("Which", ("First", "Second", "Third", "Fourth"), 1),
        "last_day.weekday": _numbered("Weekday", day_name[:5], 0),
        "last_day.days_before": Number("Business days before it", "0: the weekday itself."),
        "last_time": TimeOfDay("Last time", "Empty: the afternoon’s end.", required=False),
        "last_day.london": _switch("London too", "It must also be a business day in London."),
    }


def _limits() -> Fields:
    return {
        "limits": _rule("Limit scheme", "limits"),
        "limits.percent": Number("Limit, %"),
        "limits.free_days": Number("Free days", "Of the second month, as spot expires."),
        "limits.wider": Number("Wider limit, %"),
        "limits.steps": Sums("Steps", "In price, such as: 100, 150, 200"),
        "limits.months": Number("Months that trigger it", "Other than spot. 0: spot alone."),
        "limits.cooling_off": Number("Cooling-off, minutes", scale=MINUTE),
        "limits.reserve": Number("Reserve, minutes", scale=MINUTE),
        "limits.late": Number("Too late, minutes", "This near a break, nothing stops.", MINUTE),
    }


def _orders(band_help: str) -> Fields:
    return {
        "band": Number("Price band, ticks", band_help),
        "reserve_band": Number("Band in a reserve, times", "A future’s. In a stop spike it is 3."),
        "settlement_band": _switch(
            "Pre-open band on the settlement price",
            "Otherwise after lunch it is on the last trade.",
        ),
        "protection": Number("Protection, ticks", "How far a market order can go."),
        "spike": Number("Stop spike, ticks", "How far stops can move the price."),
        "no_cancellation": Number("No-cancellation range, ticks"),
        "max_quantity": Number("Largest order, lots"),
        "prevent_self_match": _switch(
            "Prevent self match", "Cancel an order that would trade with its own account."
        ),
    }


def _hkats() -> Fields:
    return {
        "hkats.pre_market": _switch("Pre-market", "Open each half of the day with an auction."),
        "hkats.per_dealer": Number("Combinations a dealer", "How many each may make in a day."),
        "hkats.combinations": forms.TypedMultipleChoiceField(
            label="Tailor-made combinations",
            choices=[(each.value, each.capitalize()) for each in Combination],
            coerce=Combination,
            widget=forms.CheckboxSelectMultiple,
            required=False,
        ),
    }


def _duty() -> Fields:
    return {
        "duty": _rule("Market makers have", "duty"),
        "duty.months": Number("Months assigned", "The nearest ones."),
        "duty.percent": Number("Share owed, %", "Of the requests, or of the time."),
        "duty.request_lots": Number("Lots to answer a request"),
        "duty.continuous_lots": Number("Lots to quote continuously"),
        "duty.answer_within": Number("Answer within, seconds", scale=SECOND),
        "duty.stand": Number("A quote stands, seconds", scale=SECOND),
        "duty.widest": Widths("Widest quote", "In price. One, or by the bid: 0.2 up to 2, 0.4"),
        "duty.widest_calendar": Unit("Widest calendar quote", "In price."),
        "duty.calendar_days": Number("Calendar days", "It counts in the spot month’s last ones."),
        "duty.free": Periods(
            "Nothing is owed", "Such as: 11:30-12:00, 13:30-14:00", required=False
        ),
    }


def _option(futures: Iterable[str]) -> Fields:
    return {
        "option.underlying": forms.ChoiceField(
            label="Future",
            help_text="It has this future’s months.",
            choices=[("", ""), *((code, code) for code in futures)],
            error_messages={"required": "Choose one of this session’s futures."},
        ),
        "option.style": _one_of("Style", Style),
        "option.volatility": Unit("Volatility, %"),
        "option.skew": Unit("Skew, %", "Added for each 10% that a strike is below the future."),
        "option.cabinet_at_zero": _switch("Cabinet at zero", "Otherwise it is one tick."),
    }


def _strikes() -> Fields:
    return {
        "option.strikes.each_side": Number("Strikes each side"),
        "option.strikes.gaps": Gaps("Gap between strikes", _GAPS),
        "option.near_months": Number("Near months", "How many months use these."),
        "option.far_strikes": _rule("Later months have", "option.far_strikes"),
        "option.far_strikes.each_side": Number("Later strikes each side"),
        "option.far_strikes.gaps": Gaps("Gap between later strikes"),
    }


def _rule(label: str, path: str) -> forms.Field:
    kinds = [(kind_of(example), name) for name, example in RULES[path].items()]
    return forms.ChoiceField(label=label, choices=kinds)


def _one_of(label: str, values: type[StrEnum]) -> forms.Field:
    choices = [(each.value, each.capitalize()) for each in values]
    return forms.TypedChoiceField(label=label, choices=choices, coerce=values)


def _numbered(label: str, names: Iterable[str], first: int) -> forms.Field:
    return forms.TypedChoiceField(label=label, choices=list(enumerate(names, first)), coerce=int)


def _switch(label: str, help_text: str) -> forms.Field:
    return forms.BooleanField(label=label, help_text=help_text, required=False)
