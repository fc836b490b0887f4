"""Share fees and rebates are paid after the close, but a lesson often ends before it."""

from collections import Counter, defaultdict
from datetime import date

from engine.clearing.fees import fees_on_shares
from engine.clearing.rebates import schemes_on, sort_lots
from engine.clearing.rules import ClearingRules
from engine.history.contracts import Contract
from engine.history.seats import Fill, Seat
from engine.operations.errors.past import share_key
from engine.terms import Side, TradeKind
from engine.values import money_of


class _Day:
    """One account's lots in one contract, by side and price, and the trading fees on them."""

    def __init__(self) -> None:
        self.lots = {side: Counter[int]() for side in Side}
        self.fees = 0


class Accruals:
    def __init__(self, seat: Seat) -> None:
        self._seat = seat
        self._share_orders: dict[int, tuple[int, int]] = {}  # each one's value and fees
        self._days = defaultdict[tuple[str, Contract], _Day](_Day)
        self._rebates: Counter[str] | None = None
        self._cleared_at = self.share_fees = 0

    def filled(self, fill: Fill, rules: ClearingRules, sign: int = 1) -> None:
        if fill.time <= self._cleared_at:  # the ledger puts that day right
            return
        account, stock = fill.order.account, fill.contract.stock
        if stock is None:
            self._days[account, fill.contract].lots[fill.side][fill.price] += sign * fill.lots
            self._rebates = None
            return
        key = share_key(fill.order.id, fill.place or fill.trade_id, fill.side)
        value, before = self._share_orders.get(key, (0, 0))
        value += sign * money_of(fill.lots * fill.price, fill.contract.point_value)
        broker, direct = self._seat.accounts[account].broker, fill.kind is TradeKind.DIRECT
        charges = fees_on_shares(rules, broker, stock.kind, value, direct)
        fees = sum(each.amount for each in charges) if value else 0
        self._share_orders[key] = value, fees
        self.share_fees += fees - before

    def charged(self, account: str, contract: Contract, trading_fee: int) -> None:
        self._days[account, contract].fees += trading_fee

    def rebates(self, rules: ClearingRules, day: date) -> Counter[str]:
        """By currency."""
        if self._rebates is None:
            self._rebates = Counter()
            for (account, contract), traded in self._days.items():
                schemes = schemes_on(rules, self._seat.accounts[account].account_class, day)
                if scheme := schemes.get(contract.listed.product):
                    lots = sort_lots(traded.lots[Side.BUY], traded.lots[Side.SELL])
                    fee = traded.fees // max(sum(lots), 1)
                    rates = zip(lots, (scheme.scratch, scheme.day, scheme.outright), strict=True)
                    earned = sum(count * max(fee - rate, 0) for count, rate in rates)
                    self._rebates[contract.listed.currency] += earned
        return self._rebates

    def rules_changed(self) -> None:
        self._rebates = None

    def rebates_paid(self) -> None:
        self._days.clear()
        self._rebates = None

    def day_cleared(self, now: int) -> None:
        self._cleared_at = now
        self.rebates_paid()
        self._share_orders, self.share_fees = {}, 0
