from engine.operations.deals.deal import DealProcedure
from engine.operations.deals.direct import DirectBusinesses
from engine.operations.deals.large_trades import LargeTrades
from engine.operations.deals.married import MarriedTrades
from engine.operations.deals.related import RelatedExchanges
from engine.operations.records import DirectBusiness, LargeTrade, MarriedTrade, RelatedExchange

DEALS: dict[type, DealProcedure] = {
    LargeTrade: LargeTrades(),
    RelatedExchange: RelatedExchanges(),
    MarriedTrade: MarriedTrades(),
    DirectBusiness: DirectBusinesses(),
}
