"""What lies behind each reject code. The rejection's own sentence has its numbers."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from engine.terms import RejectCode
from exchange.why import rules
from exchange.wire.why_views import Explanation

_ADVICE: dict[str, str] = {
    RejectCode.SESSION: gettext_noop(
        "The market takes orders only while the instructor has the session running."
    ),
    RejectCode.UNKNOWN_INSTRUMENT: gettext_noop(
        "Only a contract that this session lists can be traded. Search to find its symbol."
    ),
    RejectCode.UNKNOWN_ORDER: gettext_noop(
        "Only a live order of your own can be changed. It may have filled just before you asked."
    ),
    RejectCode.PHASE: gettext_noop(
        "Each phase of the day allows only some actions. Wait for one that allows this."
    ),
    RejectCode.ORDER_TYPE: gettext_noop(
        "Each venue takes only some kinds of order, and fewer when it is not matching."
    ),
    RejectCode.QUANTITY: gettext_noop(
        "An order is for whole lots, up to the venue's largest size. Split a larger one."
    ),
    RejectCode.AMENDMENT: gettext_noop(
        "An amendment gives the new total, fills included, and a stock's can only lower it. "
        "The order stays as it was."
    ),
    RejectCode.VALIDITY: gettext_noop(
        "An order can last only as long as its venue allows, and not until a date that has passed."
    ),
    RejectCode.TICK: gettext_noop(
        "Prices move in fixed steps, called ticks. Use the nearest step above or below."
    ),
    RejectCode.PRICE_LIMIT: gettext_noop(
        "Limits bound the prices at which a contract may trade today, for buyers and sellers alike."
    ),
    RejectCode.STOP_PRICE: gettext_noop(
        "A buy stop waits above the last trade and a sell stop below it, with its limit near its "
        "trigger."
    ),
    RejectCode.PRICE_BAND: gettext_noop(
        "The band catches mistyped prices: a buy far above the market, or a sell far below it. "
        "It moves with the market."
    ),
    RejectCode.NO_MARKET: gettext_noop(
        "This order takes its price from the other side of the book, which was empty. "
        "A limit order can wait there instead."
    ),
    RejectCode.SPREAD_LEGS: gettext_noop(
        "A spread's legs must make a shape that its venue allows."
    ),
    RejectCode.SPREAD_LIMIT: gettext_noop(
        "Only so many spreads may be made. Those that are listed already can still be traded."
    ),
    RejectCode.ORDER_NEEDED: gettext_noop(
        "HKATS lists a tailor-made combination only together with its first order."
    ),
    RejectCode.QUOTE: gettext_noop(
        "A quote names each contract once, with its bid below its offer. One fault rejects it all."
    ),
    RejectCode.AT_LAST_PRICE: gettext_noop(
        "After the closing auction, a stock trades at its closing price and no other."
    ),
    RejectCode.SHORT_SALE: gettext_noop(
        "An ordinary account may sell only the shares that it holds and is not already offering."
    ),
    RejectCode.UPTICK: gettext_noop(
        "A regulated short sale must be priced above the last trade, so it can't push a stock down."
    ),
    RejectCode.CREDIT: gettext_noop(
        "The account must be able to cover its positions and its orders. Cancel an order, or "
        "reduce a position, to make room."
    ),
    RejectCode.POSITION_LIMIT: gettext_noop(
        "One owner may hold only so much of a product, counting orders as if they had filled."
    ),
    RejectCode.BROKER_LIMIT: gettext_noop(
        "The broker has its own limits on an account, set by its risk officer or the instructor."
    ),
    RejectCode.ACCOUNT_STOPPED: gettext_noop(
        "A stopped account can enter no order until it is allowed to trade again."
    ),
    RejectCode.EXERCISE: gettext_noop(
        "Only options that you hold can be exercised, on a day that their style allows."
    ),
    RejectCode.DELIVERY: gettext_noop(
        "Only the seller tenders, for lots that are still due and at a weight that is allowed."
    ),
    RejectCode.TASK: gettext_noop(
        "A tender is answered once, in your own account, before its time runs out."
    ),
    RejectCode.REQUEST: gettext_noop(
        "An error trade or an off-market trade has its own deadline, parties and sizes. "
        "The form checks them before you send it."
    ),
    RejectCode.SETTING: gettext_noop("A setting must be one that the market can run with."),
    RejectCode.THROTTLE: gettext_noop(
        "You sent more than the exchange takes from one user. Slow down, and send it again."
    ),
    RejectCode.WITHDRAWN: gettext_noop(
        "The request was withdrawn before it reached the market, so that it can't arrive late."
    ),
}


def explain(code: str, venue: str, option: bool = False) -> Explanation:
    """A code that is not the market's, such as `unavailable`, is the gateway's."""
    if code not in _ADVICE:
        text = _("The request was stopped before it reached the market's rules.")
        return Explanation(text, rules.link(rules.REFUSALS, venue))
    sections = (option and rules.OPTION_REJECTIONS.get(code)) or rules.REJECTIONS[code]
    return Explanation(_(_ADVICE[code]), rules.link(sections, venue))
