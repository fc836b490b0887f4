"""What parties and the operator send about requests. The market checks the values."""

from decimal import Decimal
from typing import Annotated

from msgspec import Meta

from engine.operations import records
from engine.operations.records import Basis, Decision, Ruling
from engine.terms import Side
from exchange.wire.inputs import (
    PRINTABLE,
    AccountName,
    Input,
    Lots,
    Name,
    OrderNumber,
    lots_from,
    optional_price,
    price_from,
    symbol_from,
)
from exchange.wire.units import money_from

MOST_LEGS = 40
Words = Annotated[str, Meta(max_length=1000, pattern=PRINTABLE)]


class _Asked(Input, frozen=True, tag_field="kind"):
    pass


class ReviewTerms(_Asked, frozen=True, tag="review"):
    """A review of a trade that was made in error."""

    trade_id: OrderNumber

    def record(self) -> records.Terms:
        return records.Review(self.trade_id)


class AgreementTerms(_Asked, frozen=True, tag="agreement"):
    """To cancel a trade or `quantity` of it, or with a `price` to adjust it."""

    trade_id: OrderNumber
    price: Decimal | None = None
    quantity: Lots | None = None

    def record(self) -> records.Terms:
        lots = None if self.quantity is None else lots_from(self.quantity)
        return records.Agreement(self.trade_id, optional_price(self.price, "price"), lots)


class ClaimTerms(_Asked, frozen=True, tag="claim"):
    """For a loss, against the party at fault in an error trade."""

    trade_id: OrderNumber
    amount: Decimal

    def record(self) -> records.Terms:
        return records.Claim(self.trade_id, money_from(self.amount, "amount"))


class MoveTerms(_Asked, frozen=True, tag="move"):
    """To move the caller's side of a share trade to another client of its broker."""

    trade_id: OrderNumber
    to_account: AccountName

    def record(self) -> records.Terms:
        return records.Reallocation(self.trade_id, self.to_account)


class NewDealLeg(Input, frozen=True):
    """`side` is the caller's."""

    symbol: Name
    side: Side
    quantity: Lots
    price: Decimal

    def record(self) -> records.DealLeg:
        lots, price = lots_from(self.quantity), price_from(self.price, "price")
        return records.DealLeg(symbol_from(self.symbol), self.side, lots, price)


class _DealTerms(_Asked, frozen=True):
    other: AccountName
    legs: Annotated[list[NewDealLeg], Meta(min_length=1, max_length=MOST_LEGS)]

    def _legs(self) -> tuple[records.DealLeg, ...]:
        return tuple(leg.record() for leg in self.legs)


class LargeTradeTerms(_DealTerms, frozen=True, tag="large-trade"):
    """A negotiated large trade with the account `other`. Only it may have several legs."""

    def record(self) -> records.Terms:
        return records.LargeTrade(self.other, self._legs())


class RelatedPositionTerms(_DealTerms, frozen=True, tag="related-position"):
    """`related` is one of the product's related positions, and `details` describes it."""

    basis: Basis
    related: Words
    details: Words = ""

    def record(self) -> records.Terms:
        about = (self.basis, self.related, self.details)
        return records.RelatedExchange(self.other, self._legs(), *about)


class MarriedTradeTerms(_DealTerms, frozen=True, tag="married-trade"):
    """Between two accounts of one broker."""

    def record(self) -> records.Terms:
        return records.MarriedTrade(self.other, self._legs())


class DirectBusinessTerms(_DealTerms, frozen=True, tag="direct-business"):
    """A share trade away from the book."""

    def record(self) -> records.Terms:
        return records.DirectBusiness(self.other, self._legs())


class NewRequest(Input, frozen=True):
    terms: (
        ReviewTerms
        | AgreementTerms
        | ClaimTerms
        | MoveTerms
        | LargeTradeTerms
        | RelatedPositionTerms
        | MarriedTradeTerms
        | DirectBusinessTerms
    )
    reason: Words = ""
    account: AccountName | None = None
    client_id: Name | None = None


class RequestReply(Input, frozen=True):
    """With a confirmation, a refusal or a withdrawal."""

    reason: Words = ""
    client_id: Name | None = None


class NewReview(Input, frozen=True):
    """The operator's own review of a trade, which has no deadline."""

    trade_id: OrderNumber
    reason: Words = ""
    client_id: Name | None = None


class NewDecision(Input, frozen=True):
    """One of the advice's `choices`. `price` and `fair_value` overrule the rule's own."""

    ruling: Ruling
    price: Decimal | None = None
    fair_value: Decimal | None = None
    reason: Words = ""
    client_id: Name | None = None

    def record(self) -> Decision:
        price = optional_price(self.price, "price")
        fair_value = optional_price(self.fair_value, "fair_value")
        return Decision(self.ruling, price, fair_value, self.reason)
