import json
import logging
import sys

from prometheus_client import REGISTRY

from engine.steps import StepKind
from exchange import gateway, tasks
from exchange.monitoring.logs import JsonFormatter
from tests.exchange.host.rig import Rig, order


def test_commands_commits_and_failed_tasks_are_counted(db, monkeypatch):
    def figures():
        wanted = [
            ("lantai_commands_total", {"command": "PlaceOrder", "outcome": "accepted"}),
            ("lantai_commands_total", {"command": "PlaceOrder", "outcome": "rejected"}),
            ("lantai_journal_lag_seconds_count", {}),
            ("lantai_task_failures_total", {"task": "settle_day"}),
        ]
        return [REGISTRY.get_sample_value(*each) or 0 for each in wanted]

    def added():
        return [now - was for now, was in zip(figures(), before, strict=True)]

    monkeypatch.setattr(gateway, "_host", None)  # so that the rig's is taken away afterwards
    rig = Rig()
    before = figures()
    rig.together(order("buy", 1, "1590"), order("buy", 2, "1590"), order("buy", 1, "1590.1"))
    assert added() == [2, 1, 1, 0]
    monkeypatch.setattr(tasks, "settlement_prices", lambda closed: 1 / 0)
    rig.work(rig.reach(StepKind.SETTLEMENT))
    assert added()[-1] == 1


def test_a_log_record_is_one_line_whatever_a_user_typed():
    try:
        raise KeyError("lost")
    except KeyError:
        told = {"msg": "%s failed", "args": ('a\n"b',), "exc_info": sys.exc_info()}
    record = logging.makeLogRecord(told | {"levelname": "ERROR", "session": 7, "request": object()})
    [line] = JsonFormatter().format(record).splitlines()
    found = json.loads(line)
    assert (found["message"], found["level"], found["session"]) == ('a\n"b failed', "error", 7)
    assert found["exception"].endswith("KeyError: 'lost'") and "request" not in found
