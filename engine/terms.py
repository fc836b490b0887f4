"""The market's vocabulary. Each value is stored in journals and sent to programs as it is."""

from enum import StrEnum


class Side(StrEnum):
    BUY = "buy"
    SELL = "sell"

    @property
    def sign(self) -> int:
        return 1 if self is Side.BUY else -1

    @property
    def other(self) -> "Side":
        return Side.SELL if self is Side.BUY else Side.BUY


class Kind(StrEnum):
    """A `strategy` is a spread that a dealer made, and a `stock` one on the normal board."""

    FUTURE = "future"
    OPTION = "option"
    CALENDAR = "calendar"
    STRIP = "strip"
    STRATEGY = "strategy"
    STOCK = "stock"
    ODD_LOT = "odd-lot"
    BUYING_IN = "buying-in"


# A stock's other boards, whose positions are the normal board's.
SIDE_BOARDS = frozenset({Kind.ODD_LOT, Kind.BUYING_IN})


class Right(StrEnum):
    CALL = "call"
    PUT = "put"

    @property
    def letter(self) -> str:
        return self[0].upper()

    @classmethod
    def of(cls, letter: str) -> "Right":
        return cls.CALL if letter == "C" else cls.PUT


class OrderType(StrEnum):
    LIMIT = "limit"
    MARKET = "market"
    MARKET_LIMIT = "market-limit"
    STOP = "stop"
    STOP_LIMIT = "stop-limit"
    AUCTION = "auction"
    CABINET = "cabinet"


class Validity(StrEnum):
    DAY = "day"
    GTC = "gtc"
    GTD = "gtd"
    FAK = "fak"
    FOK = "fok"


class OrderStatus(StrEnum):
    WORKING = "working"
    WAITING = "waiting"
    INACTIVE = "inactive"
    FILLED = "filled"
    CANCELLED = "cancelled"
    EXPIRED = "expired"


class Phase(StrEnum):
    PRE_OPEN = "pre-open"
    NO_CANCEL = "no-cancel"
    OPEN = "open"
    PAUSE = "pause"
    RESERVED = "reserved"
    HALTED = "halted"
    SURVEILLANCE = "surveillance"
    CLOSED = "closed"
    PRE_CLOSE = "pre-close"
    AT_LAST = "at-last"
    FORBIDDEN = "forbidden"
    PRE_ALLOCATION = "pre-allocation"
    ALLOCATION = "allocation"
    PRE_TRADING = "pre-trading"
    SUSPENDED = "suspended"


class SessionStatus(StrEnum):
    DRAFT = "draft"
    RUNNING = "running"
    PAUSED = "paused"
    ENDED = "ended"


class FillRole(StrEnum):
    RESTING = "resting"
    INCOMING = "incoming"
    AUCTION = "auction"
    BOOKED = "booked"


class TradeKind(StrEnum):
    """Two orders met in the `book`. An `adjusted` trade is one of those, entered again."""

    BOOK = "book"
    ADJUSTED = "adjusted"
    MARRIED = "married-trade"
    LARGE = "large-trade"
    RELATED = "related-position"
    DIRECT = "direct-business"
    BUYING_IN = "buying-in"


# These are reported apart, and have no part in a contract's prices or volume.
APART = frozenset({TradeKind.LARGE, TradeKind.RELATED, TradeKind.DIRECT})
# Only these fill the orders that they name.
FILLING = frozenset({TradeKind.BOOK, TradeKind.BUYING_IN})


class TradeStatus(StrEnum):
    """Any but the first is struck out. One that is adjusted, or reduced, is entered again.

    Only a fill is `moved`, to another account: its trade stands.
    """

    STANDING = "standing"
    CANCELLED = "cancelled"
    ADJUSTED = "adjusted"
    REDUCED = "reduced"
    MOVED = "moved"


class CancelReason(StrEnum):
    REQUESTED = "requested"
    FAK = "fak"
    FOK = "fok"
    MINIMUM = "minimum"
    SELF_MATCH = "self-match"
    PRICE_LIMIT = "price-limit"
    CONTRACT_EXPIRED = "contract-expired"
    SESSION_ENDED = "session-ended"
    E_STOP = "e-stop"
    SHORT_LIMIT = "short-limit"
    SUSPENDED = "suspended"
    SPREAD_DELETED = "spread-deleted"
    ACCOUNT_STOPPED = "account-stopped"
    MARGIN_CALL = "margin-call"
    CORPORATE_ACTION = "corporate-action"
    BROKER = "broker"
    BUYING_IN = "buying-in"
    OPERATOR = "operator"
    DISCONNECT = "disconnect"


class NoticeKind(StrEnum):
    ANNOUNCEMENT = "announcement"
    CIRCUIT_BREAKER = "circuit-breaker"
    SHORT_SELLING = "short-selling"
    FREEZE = "freeze"
    SUSPENSION = "suspension"
    SPECIAL_SESSION = "special-session"
    UNUSUAL = "unusual"
    ERROR_TRADE = "error-trade"
    OFF_MARKET = "off-market"
    BUYING_IN = "buying-in"
    INTERVENTION = "intervention"
    CORPORATE_ACTION = "corporate-action"


class LimitStage(StrEnum):
    """How far a product's limit has widened today. `stays` is one triggered too late to widen."""

    NORMAL = "normal"
    COOLING_OFF = "cooling-off"
    RESERVE = "reserve"
    WIDER_AFTER_LUNCH = "wider-after-lunch"
    WIDER = "wider"
    STAYS = "stays"


class Setting(StrEnum):
    """The terms of a product that can change while a session runs."""

    BAND = "band"
    PROTECTION = "protection"
    SPIKE = "spike"
    NO_CANCELLATION = "no-cancellation"
    MAX_QUANTITY = "max-quantity"
    SELF_MATCH = "self-match-prevention"
    VOLATILITY = "volatility"
    SKEW = "skew"


class LedgerKind(StrEnum):
    DEPOSIT = "deposit"
    VARIATION = "variation"
    PREMIUM = "premium"
    SHARES = "shares"
    TRADING_FEE = "trading-fee"
    CLEARING_FEE = "clearing-fee"
    EXERCISE_FEE = "exercise-fee"
    SETTLEMENT_FEE = "settlement-fee"
    FACILITY_FEE = "facility-fee"
    BROKERAGE = "brokerage"
    STAMP_DUTY = "stamp-duty"
    REBATE = "rebate"
    FINE = "fine"
    CLAIM = "claim"
    DELIVERY = "delivery"
    DIVIDEND = "dividend"


class SettlementMethod(StrEnum):
    FIXED = "fixed"
    VWAP = "vwap"
    LAST_TRADE = "last-trade"
    NEAREST_MONTH = "nearest-month"
    UNCHANGED = "unchanged"
    FAIR_VALUE = "fair-value"
    FINAL_VALUE = "final-value"


class RejectCode(StrEnum):
    SESSION = "session"
    UNKNOWN_INSTRUMENT = "unknown_instrument"
    UNKNOWN_ORDER = "unknown_order"
    PHASE = "phase"
    ORDER_TYPE = "order_type"
    QUANTITY = "quantity"
    AMENDMENT = "amendment"
    VALIDITY = "validity"
    TICK = "tick"
    PRICE_LIMIT = "price_limit"
    STOP_PRICE = "stop_price"
    PRICE_BAND = "price_band"
    NO_MARKET = "no_market"
    SPREAD_LEGS = "spread_legs"
    SPREAD_LIMIT = "spread_limit"
    ORDER_NEEDED = "order_needed"
    QUOTE = "quote"
    AT_LAST_PRICE = "at_last_price"
    SHORT_SALE = "short_sale"
    UPTICK = "uptick"
    CREDIT = "credit"
    POSITION_LIMIT = "position_limit"
    BROKER_LIMIT = "broker_limit"
    ACCOUNT_STOPPED = "account_stopped"
    EXERCISE = "exercise"
    DELIVERY = "delivery"
    TASK = "task"
    REQUEST = "request"
    SETTING = "setting"
    WITHDRAWN = "withdrawn"
    THROTTLE = "throttle"


LIVE_STATUSES = frozenset({OrderStatus.WORKING, OrderStatus.WAITING, OrderStatus.INACTIVE})
STOP_TYPES = frozenset({OrderType.STOP, OrderType.STOP_LIMIT})
IMMEDIATE_VALIDITIES = frozenset({Validity.FAK, Validity.FOK})

# Phases that collect orders without matching them, and that an auction ends.
CALL_PHASES = frozenset(
    {
        Phase.PRE_OPEN,
        Phase.NO_CANCEL,
        Phase.RESERVED,
        Phase.HALTED,
        Phase.PRE_CLOSE,
        Phase.PRE_ALLOCATION,
    }
)
CONTINUOUS_PHASES = frozenset({Phase.OPEN, Phase.AT_LAST})

# For the path of every order. Python 3.11 takes 0.1 µs to fetch a member from its enum.
BUY, LIMIT, FUTURE = Side.BUY, OrderType.LIMIT, Kind.FUTURE
FOK, GTD = Validity.FOK, Validity.GTD
BUYING_IN, UNKNOWN_ORDER = Kind.BUYING_IN, RejectCode.UNKNOWN_ORDER
OPEN, RUNNING, REQUESTED = Phase.OPEN, SessionStatus.RUNNING, CancelReason.REQUESTED
