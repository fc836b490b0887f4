"""An account's terms, and a gift of shares."""

from typing import Any

from django import forms

from admin_ops.products.listings import readable
from admin_ops.products.units import Number
from engine.account_terms import AccountClass, DutyKind, ShortSelling
from exchange.models import Account, Session

CLASSES = {each.value: each.replace("-", " ").capitalize() for each in AccountClass}
SHORT_SELLING = {
    "": "None",
    ShortSelling.RSS.value: "Regulated short selling (RSS)",
    ShortSelling.PDT.value: "Proprietary day trading (PDT)",
}
DUTIES = {
    DutyKind.REQUESTS.value: "Answer requests for quote",
    DutyKind.CONTINUOUS.value: "Quote continuously",
}
_DUTY = "duty_"


class TermsForm(forms.Form):
    """It has a field for each of the session's products that has market makers' duties."""

    account_class = forms.TypedChoiceField(
        label="Class", choices=list(CLASSES.items()), coerce=AccountClass
    )
    short = forms.TypedChoiceField(
        label="Short selling",
        help_text="With none, it sells only the shares that it holds.",
        choices=list(SHORT_SELLING.items()),
        coerce=ShortSelling,
        empty_value=None,
        required=False,
    )

    def __init__(self, session: Session, account: Account, data: Any) -> None:
        initial = {"account_class": account.account_class, "short": account.short}
        super().__init__(data, initial=initial)
        for product in filter(None, map(readable, session.listings.all())):
            if product.duty is not None or product.code in account.duties:
                self.fields[_DUTY + product.code] = forms.ChoiceField(
                    label=f"Market maker’s duty in {product.code}",
                    choices=[("", "None"), *DUTIES.items()],
                    initial=account.duties.get(product.code, ""),
                    required=False,
                )

    @property
    def duties(self) -> dict[str, DutyKind]:
        return {
            name.removeprefix(_DUTY): DutyKind(kind)
            for name, kind in self.cleaned_data.items()
            if name.startswith(_DUTY) and kind
        }


class GiftForm(forms.Form):
    symbol = forms.ChoiceField(label="Stock")
    shares = Number("Shares", "They are added to what it holds, at their last price.")

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        self.symbols = sorted(session.stocks.values_list("symbol", flat=True))
        self.fields["symbol"].choices = [(each, each) for each in self.symbols]  # type: ignore[attr-defined]
