"""One stock typed by hand, and the index's previous close."""

from typing import Any

from django import forms

from admin_ops.products.units import Capitals, Number, PriceText
from engine.products.checks import SettingRefused
from engine.products.stocks import INDEX, StockKind
from engine.values import format_price, parse_price
from exchange.drafting import stock_listings
from exchange.models import Session, StockListing


class StockForm(forms.Form):
    """Edits `source`, or adds a stock. Once it is valid, `listing` is what to store."""

    use_required_attribute = False
    listing: StockListing

    symbol = Capitals(label="Symbol", help_text="Letters, digits, & and hyphens.")
    name = forms.CharField(label="Name", required=False)
    kind = forms.ChoiceField(label="Kind", choices=list(stock_listings.KINDS.items()))
    reference = PriceText("Reference price, RM", "The previous close, or the offer price.")
    issued = Number("Issued shares", "For the index, and short selling’s limit.", required=False)
    starting_shares = Number("Starting shares", "What each account is given.", required=False)
    in_index = forms.BooleanField(label="In the index", required=False)
    shortable = forms.BooleanField(label="Approved for short selling", required=False)
    ipo = forms.BooleanField(label="First day of listing", required=False)

    def __init__(self, session: Session, source: StockListing | None, data: Any) -> None:
        new = {
            "kind": StockKind.SHARE.value,
            "starting_shares": stock_listings.USUAL_STARTING_SHARES,
        }
        super().__init__(data, initial=stock_listings.terms_of(source) if source else new)
        self._session = session

    def clean_symbol(self) -> str:
        symbol: str = self.cleaned_data["symbol"]
        if symbol != self.initial.get("symbol") and self._session.stocks.filter(symbol=symbol):
            raise forms.ValidationError(f"This session already has {symbol}.")
        return symbol

    def clean_reference(self) -> str:
        return format_price(parse_price(self.cleaned_data["reference"]), 2)

    def clean_starting_shares(self) -> int:
        return self.cleaned_data["starting_shares"] or 0

    def clean(self) -> None:
        if not self.errors:
            self.listing = StockListing(**self.cleaned_data)
            try:
                stock_listings.check(self.listing, stock_listings.product_codes(self._session))
            except SettingRefused as refusal:
                self.add_error(refusal.setting, refusal.detail)


class IndexForm(forms.Form):
    index_close = PriceText(
        f"{INDEX}’s previous close",
        "It sets the circuit breaker’s levels. Empty: the session has no index.",
        required=False,
    )
