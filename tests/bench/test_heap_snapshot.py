import json

from bench.heap_snapshot import Weights, weigh


def test_data_and_code_are_weighed_apart_and_the_browsers_own_is_neither():
    kinds = ["hidden", "string", "code", "object", "native", "object shape"]
    meta = {"node_fields": ["type", "name", "self_size"], "node_types": [kinds, "string", "number"]}
    nodes = [each for kind in range(len(kinds)) for each in (kind, 7, 10**kind)]
    snapshot = {"snapshot": {"meta": meta}, "nodes": nodes, "edges": []}
    assert weigh(json.dumps(snapshot)) == Weights(data=1010, code=100)
