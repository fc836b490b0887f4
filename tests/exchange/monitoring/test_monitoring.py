import json
import logging
import sys
from types import SimpleNamespace

from celery import beat
from django.urls import reverse
from prometheus_client import REGISTRY

from engine.steps import StepKind
from exchange import gateway, tasks
from exchange.monitoring.logs import JsonFormatter, WithoutLinks
from exchange.server import workers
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


def test_a_failed_request_is_logged_without_its_sign_in_link():
    paths = reverse("sign-in-link", args=["1:hush:hush"]), reverse("card-link", args=[7, "hush"])
    record = logging.makeLogRecord({"msg": "%s and %s failed", "args": paths})
    assert WithoutLinks().filter(record)
    assert record.getMessage() == "/sign-in/.../ and /card/7/.../ failed"


def test_beat_adds_nothing_to_a_queue_that_no_worker_takes_from(settings, monkeypatch):
    queue, settings.SERVERS = [], object()
    monkeypatch.setattr(workers, "redis", lambda: SimpleNamespace(llen=lambda name: len(queue)))
    monkeypatch.setattr(beat.Scheduler, "apply_entry", lambda _, entry: queue.append(entry))
    scheduler = workers.PatientScheduler(tasks.app, lazy=True)
    for number in range(workers.MOST_QUEUED + 5):
        scheduler.apply_entry(number)
    assert len(queue) == workers.MOST_QUEUED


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
