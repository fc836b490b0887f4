"""Putting an account's statement together."""

from engine.values import format_money
from exchange.models import Account, Statement
from exchange.reports import entry_lines, record_lines
from exchange.reports.finding import covered_by
from exchange.reports.tables import MOST_IN_FILE, cut_to
from exchange.reports.trade_lines import trade_lines
from exchange.reports.worth_lines import worth_lines
from exchange.wire.statement_views import DailyStatement, MoveLine, StatementHeading
from exchange.wire.text import time_text


def heading_of(row: Statement) -> StatementHeading:
    return StatementHeading(
        account=row.account,
        day=row.day,
        equity=format_money(row.equity),
        margin=format_money(row.margin),
        excess=format_money(row.equity - row.margin),
        call=None if row.call is None else format_money(row.call),
    )


def statement_of(row: Statement, most: int = MOST_IN_FILE) -> DailyStatement:
    """With at most `most` rows in a table. The cash always counts every entry."""
    record, covered, heading = row.record, covered_by(row), heading_of(row)
    owner = Account.objects.filter(session_id=row.session_id, name=row.account).first()
    trades, more_trades = trade_lines(row, covered, most)
    statement = DailyStatement(
        session=row.session.name,
        account=row.account,
        dealer=(owner.dealer.get_full_name() or owner.dealer.username) if owner else None,
        broker=record.broker,
        account_class=record.account_class,
        day=row.day,
        credit_checked=record.checked,
        equity=heading.equity,
        margin=heading.margin,
        excess=heading.excess,
        worth=format_money(record.worth),
        call=heading.call,
        call_deadline=time_text(record.call.deadline) if record.call else None,
        cash=list(entry_lines.cash_lines(record_lines.balances_of(record), covered)),
        funds=list(record_lines.funds_lines(record)),
        trades=trades,
        share_fees=list(map(record_lines.share_fee_line, record.share_fees[: most + 1])),
        rebates=[line for each in record.rebates for line in record_lines.rebate_lines(each)],
        positions=[
            record_lines.position_line(each)
            for each in sorted(record.positions, key=lambda each: each.kind)
        ],
        events=[MoveLine(each.symbol, each.reason, each.lots, each.text) for each in record.moves],
        other_entries=entry_lines.other_lines(row, covered, most + 1),
        dues=list(map(record_lines.due_line, record.dues)),
        deliveries=[record_lines.delivery_line(each, row.account) for each in record.deliveries],
        margins=list(map(record_lines.margin_line, record.margins)),
        net_worth=list(worth_lines(row, record)),
        cut=["trades"] if more_trades else [],
    )
    return cut_to(statement, most)
