from itertools import islice

from msgspec import json

from engine.blotter import Blotter, BlotterSnapshot
from engine.events import ContractDelisted, ContractListed, SpreadFilled, Traded
from tests.engine.clearing import month_flow


def test_it_forgets_delisted_contracts_that_nobody_traded_or_held():
    whole, restored = Blotter(), Blotter()
    listed, traded = set(), set()
    for _, events in islice(month_flow.journal(0), 2200):
        for event in events:
            assert restored.record(event) == whole.record(event)
            if isinstance(event, ContractListed):
                listed.add(event.symbol)
            elif isinstance(event, ContractDelisted):
                listed.discard(event.symbol)
            elif isinstance(event, Traded | SpreadFilled):
                traded.add(event.symbol)
        if any(isinstance(each, ContractDelisted) for each in events):
            restored = Blotter(json.decode(json.encode(restored.snapshot()), type=BlotterSnapshot))
    held = {symbol for symbol, each in whole.positions.items() if each.by_account}
    assert set(restored.contracts) == listed | traded | held < set(whole.contracts)
