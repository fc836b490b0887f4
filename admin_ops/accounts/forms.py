"""An account's terms, those of many at once, a deposit, and a gift of shares."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

from django import forms

from admin_ops.clearing.base import CheckedForm
from admin_ops.clearing.units import Amount, AnyAmount, Exemptions, split_currency
from admin_ops.dealers.once import new_token
from admin_ops.products.units import Number
from engine.account_terms import AccountClass, DutyKind, ShortSelling
from engine.clearing.rules import HOME_CURRENCY, ClearingRules
from engine.values import format_money
from exchange.accounts import TERMS
from exchange.clearing.changes import brokers_of
from exchange.clearing.rules import listed_config, rules_of
from exchange.drafting.listings import readable
from exchange.models import Account, Session
from exchange.refusals import Refused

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
_AS_IT_IS = ("", "Leave as it is")


class TermsForm(CheckedForm):
    """It has a field for each of the session's products that has market makers' duties.

    Each field is sent with what it first showed, so that a stale form changes only what was edited.
    """

    account_class = forms.TypedChoiceField(
        label="Class", choices=list(CLASSES.items()), coerce=AccountClass
    )
    broker = forms.ChoiceField(help_text="Add others under Clearing.")
    cash = Amount(
        "Starting cash, RM",
        "A change is paid in or out. Empty: none, and no credit check.",
        required=False,
    )
    short = forms.ChoiceField(
        label="Short selling",
        help_text="With none, it sells only the shares that it holds.",
        choices=list(SHORT_SELLING.items()),
        required=False,
    )
    order_size = Number("Order size, lots", required=False)
    order_value = Amount("Order value, RM", required=False)
    net_position = Number("Net position, lots", required=False)
    day_loss = Amount("Loss for the day, RM", required=False)
    exemptions = Exemptions(
        "Lots beyond the position limits", "By product, such as FKLI 2000.", required=False
    )

    wide = ("exemptions",)

    def __init__(self, session: Session, account: Account, data: Any) -> None:
        products = list(filter(None, map(readable, session.listings.all())))
        codes = [each.code for each in products]
        initial = {name: getattr(account, name) for name in TERMS}
        initial["exemptions"] = {e: lots for e, lots in account.exemptions.items() if e in codes}
        super().__init__(data, initial=initial)
        self.fields["broker"].choices = _brokers(session)  # type: ignore[attr-defined]
        for product in products:
            if product.duty is not None or product.code in account.duties:
                self.fields[_DUTY + product.code] = forms.ChoiceField(
                    label=f"Market maker’s duty in {product.code}",
                    choices=[("", "None"), *DUTIES.items()],
                    initial=account.duties.get(product.code, ""),
                    required=False,
                )
        for field in self.fields.values():
            field.show_hidden_initial = True
        self._duties = account.duties
        duties = [name for name in self.fields if name.startswith(_DUTY)]
        limits = ("order_size", "order_value", "net_position", "day_loss")
        self.headings = {
            "": ("account_class", "broker", "cash", "short", *duties),
            "The broker’s limits (empty: none)": limits,
            "A hedger’s exemptions": ("exemptions",),
        }

    @property
    def changes(self) -> dict[str, Any]:
        edited = {name: value for name, value in self.cleaned_data.items() if self._edited(name)}
        terms = {name: value for name, value in edited.items() if name in TERMS}
        duties = {e.removeprefix(_DUTY): kind for e, kind in edited.items() if e.startswith(_DUTY)}
        if duties:
            merged = self._duties | duties
            terms["duties"] = {code: DutyKind(kind) for code, kind in merged.items() if kind}
        return terms

    def _edited(self, name: str) -> bool:
        return bool(self.data.get(self.add_initial_prefix(name)) != self.data.get(name, ""))


class ManyForm(CheckedForm):
    account_class = forms.ChoiceField(
        label="Class", choices=[_AS_IT_IS, *CLASSES.items()], required=False
    )
    broker = forms.ChoiceField(required=False)
    cash = Amount("Starting cash, RM", "Empty: leave as it is.", required=False)
    unchecked = forms.BooleanField(label="No starting cash, and no credit check", required=False)

    wide = ("unchecked",)

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        self.fields["broker"].choices = [_AS_IT_IS, *_brokers(session)]  # type: ignore[attr-defined]
        self.ticked: list[str] = data.getlist("ticked") if data else []
        self.everyone = bool(data) and "everyone" in data

    def clean(self) -> None:
        if self.errors:
            return
        if self.cleaned_data["unchecked"] and self.cleaned_data["cash"] is not None:
            self.add_error("cash", "An account with no credit check has no starting cash.")
        elif not self.changes:
            self.add_error(None, "Choose a class, a broker or starting cash.")
        elif not (self.ticked or self.everyone):
            self.add_error(None, "Tick the accounts to change.")

    @property
    def changes(self) -> dict[str, Any]:
        sent = self.cleaned_data
        given = {name: sent[name] for name in TERMS if sent.get(name) not in (None, "")}
        return given | ({"cash": None} if sent["unchecked"] else {})


class DepositForm(CheckedForm):
    """`once` is the deposit's client id, so that a second click finds it paid already."""

    amount = AnyAmount("Amount")
    currency = forms.ChoiceField()
    way = forms.ChoiceField(
        label="Direction", choices=[("in", "Deposit"), ("out", "Withdrawal")], initial="in"
    )
    once = forms.SlugField(max_length=32)

    headings = {"": ("way", "amount", "currency")}
    blamed = "amount"

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        products = filter(None, map(readable, session.listings.all()))
        currencies = dict.fromkeys([HOME_CURRENCY, *sorted(each.currency for each in products)])
        self.fields["currency"].choices = [(each, each) for each in currencies]  # type: ignore[attr-defined]
        self.next_once = new_token()

    def clean_amount(self) -> int:
        amount: int = self.cleaned_data["amount"]
        if amount <= 0:
            raise forms.ValidationError("Give an amount above zero.")
        return amount

    def clean(self) -> None:
        if self.errors:
            return
        named, chosen = split_currency(self.data["amount"])[0], self.cleaned_data["currency"]
        if named not in (None, chosen):
            self.add_error("amount", f"The amount is in {named}, but the currency is {chosen}.")

    @property
    def signed(self) -> Decimal:
        sign = 1 if self.cleaned_data["way"] == "in" else -1
        return Decimal(format_money(sign * self.cleaned_data["amount"]))


class GiftForm(forms.Form):
    symbol = forms.ChoiceField(label="Stock")
    shares = Number("Shares", "They are added to what it holds, at their last price.")

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        self.symbols = sorted(session.stocks.values_list("symbol", flat=True))
        self.fields["symbol"].choices = [(each, each) for each in self.symbols]  # type: ignore[attr-defined]


def _brokers(session: Session) -> list[tuple[str, str]]:
    """While its set-up has a fault, only those that its accounts have."""
    rules = ClearingRules()
    with suppress(Refused):
        rules = rules_of(session, listed_config(session))
    return [(each.name, each.name) for each, _ in brokers_of(session, rules)]
