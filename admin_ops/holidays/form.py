"""A session's holidays, as changes to the exchange's, and its interest rate."""

from copy import copy
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction

from admin_ops.holidays import dates
from admin_ops.products.units import PriceText
from engine.config_checks import MAX_HOLIDAYS, check_rate
from engine.rejection import Rejection
from engine.values import parse_price
from exchange.business_days import exchange_holidays
from exchange.drafting.draft import check_draft
from exchange.drafting.listings import fault_in
from exchange.models import Session

MOST_FAULTS = 10
_STORED = ["holidays_added", "holidays_removed", "interest_rate"]


def holidays_to_come(session: Session) -> dict[date, str]:
    """The exchange's, by name, from the session's start."""
    named = exchange_holidays(session.start_date).items()
    return {day: name for day, name in named if day >= session.start_date}


class HolidaysForm(forms.Form):
    use_required_attribute = False

    holidays_removed = forms.MultipleChoiceField(required=False)
    holidays_added = forms.CharField(
        label="Your own holidays",
        help_text="One a line: 31 Aug, 31/8/2012, or a run such as 24 Dec to 28 Dec.",
        required=False,
        max_length=25 * MAX_HOLIDAYS,
        widget=forms.Textarea({"rows": 7, "spellcheck": "false"}),
    )
    interest_rate = PriceText("Interest rate, %", "A year, for valuing options.")

    def __init__(self, session: Session, data: Any) -> None:
        added = map(date.fromisoformat, session.holidays_added)
        initial = {
            "holidays_removed": session.holidays_removed,
            "holidays_added": "\n".join(map(dates.written, added)),
            "interest_rate": session.interest_rate,
        }
        super().__init__(data, initial=initial)
        self._session = copy(session)
        self._offered = [day.isoformat() for day in holidays_to_come(session)]
        self.fields["holidays_removed"].choices = [(day, day) for day in self._offered]  # type: ignore[attr-defined]

    def clean_holidays_removed(self) -> list[str]:
        """One that was taken out under another start date, and is not on the page, stays out."""
        unseen = set(self._session.holidays_removed).difference(self._offered)
        return sorted(unseen.union(self.cleaned_data["holidays_removed"]))

    def clean_holidays_added(self) -> list[str]:
        days, faults = set(), []
        for entry in dates.entries(self.cleaned_data["holidays_added"]):
            try:
                days.update(dates.read_days(entry, self._session.start_date))
            except ValueError as error:
                faults.append(f"{entry[:40]}: {error}")
        if faults:
            raise ValidationError(faults[:MOST_FAULTS])
        return [day.isoformat() for day in sorted(days)]

    def clean_interest_rate(self) -> str:
        text: str = self.cleaned_data["interest_rate"]
        try:
            check_rate(int(parse_price(text)))
        except Rejection as rejection:
            raise ValidationError(rejection.detail) from None
        return text

    def clean(self) -> None:
        if not self.errors:
            for name in _STORED:
                setattr(self._session, name, self.cleaned_data[name])
            if fault := fault_in(self._session, list(self._session.listings.all())):
                raise ValidationError(fault)

    @transaction.atomic
    def save(self) -> Session:
        """Raises `Refused` if the session has just started."""
        check_draft(self._session)
        self._session.save(update_fields=_STORED)
        return self._session
