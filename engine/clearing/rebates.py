"""Fee incentives: the daily schemes, and the month's lower fee for a market maker."""

from collections.abc import Mapping
from datetime import date

from engine.account_terms import UNDECLARED, AccountClass
from engine.clearing.ledger import EXCHANGE, credit
from engine.clearing.records import AccountRecord, House, Rebate
from engine.clearing.rules import ClearingRules, Scheme
from engine.duties.report import duty_report
from engine.state import MarketState
from engine.terms import LedgerKind
from engine.values import Money, show_money


def sort_lots(bought: Mapping[int, int], sold: Mapping[int, int]) -> tuple[int, int, int]:
    """A day's lots in one contract, by price, as scratch, day and outright. Both sides count."""
    scratched = sum(min(lots, sold.get(price, 0)) for price, lots in bought.items())
    buys, sells = sum(bought.values()) - scratched, sum(sold.values()) - scratched
    return 2 * scratched, 2 * min(buys, sells), abs(buys - sells)


def rebates_earned(market: MarketState) -> tuple[Rebate, ...]:
    """A pure function of a market that has closed."""
    house, rebates = market.house, []
    assert house is not None
    for account, record in sorted(house.accounts.items()):
        account_class = market.accounts.get(account, UNDECLARED).account_class
        schemes = schemes_on(house.rules, account_class, market.day)
        for symbol in sorted(record.bought.keys() | record.sold.keys()) if schemes else ():
            contract = market.instruments[symbol]
            code, currency = contract.product.code, contract.product.currency
            if (scheme := schemes.get(code)) is None:
                continue
            fee = record.fees[symbol]
            lots = sort_lots(record.bought.get(symbol, {}), record.sold.get(symbol, {}))
            rates = (scheme.scratch, scheme.day, scheme.outright)
            scratch, day, outright = (
                Money(count * max(fee - rate, 0)) for count, rate in zip(lots, rates, strict=True)
            )
            rebates.append(
                Rebate(account, symbol, currency, scheme.name, fee, *lots, scratch, day, outright)
            )
    return tuple(rebates)


def pay_rebates(market: MarketState, house: House, rebates: tuple[Rebate, ...]) -> None:
    for each in rebates:
        house.record(each.account).rebates.append(each)
        note = (
            f"{each.scheme}: {each.scratch_lots:,} scratch, {each.day_lots:,} day and "
            f"{each.outright_lots:,} outright lots."
        )
        credit(
            market,
            each.account,
            LedgerKind.REBATE,
            each.amount,
            EXCHANGE,
            each.currency,
            each.symbol,
            note,
        )


def reward_makers(market: MarketState, house: House) -> None:
    """Whether a duty was met is known only as the month ends, so the saving is paid back then."""
    month, month_ends = f"{market.day:%Y-%m}", market.calendar.after(market.day).month
    for maker in market.makers:
        code, record = maker.product, house.record(maker.account)
        rules, currency = house.rules.products[code], market.products[code].currency
        if rules.maker_fee is None:
            continue
        lots, saving = record.maker_lots.pop(code, (0, 0))
        for symbol, paid in record.fees.items():
            if market.instruments[symbol].product.code == code:
                for count, rebated in _lots_and_rebates(record, symbol):
                    lots += count
                    saving += max(count * (paid - rules.maker_fee) - rebated, 0)
        if month_ends == market.day.month:
            record.maker_lots[code] = lots, saving
            continue
        report = duty_report(market, market.time, maker.account)
        if any(row.met and (row.product, row.month) == (code, month) for row in report):
            fee = show_money(rules.maker_fee, currency)
            note = f"The duty in {code} was met in {month}, so {lots:,} lots cost {fee} each."
            credit(market, maker.account, LedgerKind.REBATE, saving, EXCHANGE, currency, None, note)


def _lots_and_rebates(record: AccountRecord, symbol: str) -> list[tuple[int, int]]:
    """Today's lots of each kind, with what a scheme has given back on them already."""
    lots = sort_lots(record.bought.get(symbol, {}), record.sold.get(symbol, {}))
    rebate = next((each for each in record.rebates if each.symbol == symbol), None)
    paid = (
        (rebate.scratch_rebate, rebate.day_rebate, rebate.outright_rebate) if rebate else (0, 0, 0)
    )
    return list(zip(lots, paid, strict=True))


def schemes_on(rules: ClearingRules, account_class: AccountClass, day: date) -> dict[str, Scheme]:
    return {
        scheme.product: scheme
        for scheme in reversed(rules.schemes)
        if account_class in scheme.classes and scheme.runs_on(day)
    }
