"""What a run of journal entries changes, for the tables and the streams alike."""

from datetime import date
from functools import cache
from typing import cast, get_args

from msgspec import Struct

from engine.blotter import Blotter, OrderRecord
from engine.clearing.positions import Position
from engine.commands import (
    ActivateOrder,
    AmendBrokerOrder,
    AmendOrder,
    AnswerRequest,
    AnswerTender,
    CancelAll,
    CancelBrokerOrder,
    CancelOrder,
    DeactivateOrder,
    DecideRequest,
    DefineSpread,
    Flatten,
    InstructExercise,
    KeepOrders,
    MakeRequest,
    MassQuote,
    PlaceBrokerOrder,
    PlaceOrder,
    RequestQuote,
    SetDeciding,
    StartReview,
    Tender,
    WithdrawRequest,
)
from engine.events import (
    BrokerOrderChanged,
    ContractDelisted,
    ContractListed,
    ContractSettled,
    DayCleared,
    DecidingSet,
    OrderAmended,
    OrderPlaced,
    Paid,
    PositionMoved,
    QuoteRequested,
    Rejected,
    RequestChanged,
    SpreadDefined,
    SpreadFilled,
    StatementIssued,
    Traded,
    TradeMoved,
    TradeStruck,
)
from engine.operations.errors.past import Change, Transfer, change_by
from engine.terms import RejectCode
from engine.values import OrderId, decimals_of
from exchange.storage.formats import Entry
from exchange.storage.sweeps import swept

_decimals_of = cache(decimals_of)
_TRANSFERS = frozenset(get_args(Transfer))
WITHDRAWN = "The request never reached the market, and now it never will. Nothing changed."


class Answer(Struct, frozen=True):
    """What came of a command. It was refused if there is a `code`."""

    action: str = ""
    order_number: int | None = None
    symbol: str = ""
    code: str = ""
    detail: str = ""
    broker_order: int | None = None
    request_number: int | None = None


def answer_to(entry: Entry) -> Answer:
    match entry.command, entry.events:
        case None, _:
            return Answer(code=RejectCode.WITHDRAWN, detail=WITHDRAWN)
        case _, [*_, Rejected(code=code, detail=detail)]:
            return Answer(code=code, detail=detail)
        case PlaceOrder(), events:
            return Answer("place", next(e.order_id for e in events if isinstance(e, OrderPlaced)))
        case AmendOrder(order_id=number), _:
            return Answer("amend", number)
        case CancelOrder(order_id=number), _:
            return Answer("cancel", number)
        case DeactivateOrder(order_id=number), _:
            return Answer("deactivate", number)
        case ActivateOrder(order_id=number), _:
            return Answer("activate", number)
        case PlaceBrokerOrder() | Flatten() as command, events:
            # The newest, since a flatten ends others before it begins.
            made = max(each.order.id for each in events if isinstance(each, BrokerOrderChanged))
            return Answer("flatten" if isinstance(command, Flatten) else "hold", broker_order=made)
        case AmendBrokerOrder(broker_order=held), _:
            return Answer("amend-held", broker_order=held)
        case CancelBrokerOrder(broker_order=held), _:
            return Answer("cancel-held", broker_order=held)
        case CancelAll(), _:
            return Answer("cancel-all")
        case KeepOrders(), _:
            return Answer("keep-orders")
        case DefineSpread(), events:
            symbol = next(each.symbol for each in events if isinstance(each, SpreadDefined))
            first = next((each.order_id for each in events if isinstance(each, OrderPlaced)), None)
            return Answer("spread", first, symbol)
        case RequestQuote(), events:
            symbol = next(each.symbol for each in events if isinstance(each, QuoteRequested))
            return Answer("rfq", symbol=symbol)
        case MassQuote(), _:
            return Answer("quote")
        case InstructExercise(), _:
            return Answer("exercise")
        case Tender(), _:
            return Answer("tender")
        case AnswerTender(), _:
            return Answer("answer-tender")
        case MakeRequest() | StartReview() as command, events:
            made = max(each.request.id for each in events if isinstance(each, RequestChanged))
            action = "request" if isinstance(command, MakeRequest) else "start-review"
            return Answer(action, request_number=made)
        case AnswerRequest(request_id=asked), _:
            return Answer("answer-request", request_number=asked)
        case WithdrawRequest(request_id=asked), _:
            return Answer("withdraw-request", request_number=asked)
        case DecideRequest(request_id=asked), _:
            return Answer("decide", request_number=asked)
        case SetDeciding(), _:
            return Answer("set-deciding")
    return Answer()


class Changes:
    """It feeds the blotter, and keeps the last state of whatever changed."""

    def __init__(self, blotter: Blotter) -> None:
        self.blotter = blotter
        self.entries: list[Entry] = []
        self.orders: dict[OrderId, OrderRecord] = {}
        self.moved: dict[int, set[str]] = {}  # the accounts that an order has left
        self.trades: list[tuple[int, Traded]] = []  # with their entries' sequences
        self.spread_fills: list[tuple[int, SpreadFilled]] = []
        self.corrections: list[tuple[int, TradeStruck | TradeMoved]] = []
        self.transfers: list[tuple[int, Transfer, Change]] = []
        self.payments: list[tuple[int, Paid]] = []
        self.position_moves: list[PositionMoved] = []
        self.statements: list[tuple[int, StatementIssued]] = []
        self.cleared_days: list[tuple[int, DayCleared]] = []
        self.positions: dict[tuple[str, str, date], tuple[ContractListed, Position]] = {}
        self.broker_orders: dict[int, BrokerOrderChanged] = {}
        self.requests: list[tuple[Entry, RequestChanged]] = []
        self.deciding: bool | None = None  # whether it is automatic, if that was set
        self.settlements: list[ContractSettled] = []
        self.answers: dict[tuple[str, str], Answer] = {}  # by sender and client id
        self.symbols: set[str] = set()
        self.delisted: list[str] = []

    def decimals(self, symbol: str) -> int:
        return _decimals_of(self.blotter.contracts[symbol].tick)

    def add(self, entry: Entry) -> None:
        for event in entry.events:
            match event:
                case Traded():
                    self.trades.append((entry.sequence, event))
                case SpreadFilled():
                    self.spread_fills.append((entry.sequence, event))
                case Paid():
                    self.payments.append((entry.sequence, event))
                case BrokerOrderChanged():
                    self.broker_orders[event.order.id] = event
                case StatementIssued():
                    self.statements.append((entry.sequence, event))
                case DayCleared():
                    self.cleared_days.append((entry.sequence, event))
                case OrderAmended(order_id=number, account=account):
                    if (before := self.blotter.orders[number].account) != account:
                        self.moved.setdefault(number, set()).add(before)
                case PositionMoved():
                    self.position_moves.append(event)
                case ContractSettled():
                    self.settlements.append(event)
                case ContractDelisted():
                    self.delisted.append(event.symbol)
                case RequestChanged():
                    self.requests.append((entry, event))
                case DecidingSet():
                    self.deciding = event.automatic
                case TradeStruck() | TradeMoved():
                    self.corrections.append((entry.sequence, event))
            if type(event) in _TRANSFERS:
                self._transfer(entry.sequence, cast(Transfer, event))
            if symbol := getattr(event, "symbol", None):
                self.symbols.add(symbol)
            for changed in self.blotter.record(event, entry.sender, entry.client_id):
                self.symbols.add(changed.symbol)
                if isinstance(changed, Position):
                    contract = self.blotter.contracts[changed.symbol]
                    key = (changed.account, contract.symbol, contract.last_day)
                    self.positions[key] = contract, changed
                else:
                    self.orders[changed.id] = changed
        if entry.client_id is not None:
            self.answers[entry.sender, entry.client_id] = self.answer(entry)
        self.entries.append(entry)

    def answer(self, entry: Entry) -> Answer:
        """To the entry that was added last."""
        answer = answer_to(entry)
        if isinstance(entry.command, CancelAll) and not answer.code:
            counts = swept(entry.command, entry.events, self.orders, self.blotter)
            return Answer(answer.action, detail=counts)
        return answer

    def _transfer(self, sequence: int, event: Transfer) -> None:
        point_value = self.blotter.contracts[event.symbol].point_value
        self.transfers.append((sequence, event, change_by(event, point_value)))
