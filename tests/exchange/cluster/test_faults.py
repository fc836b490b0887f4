"""One scaled-out site under a stream of orders. `bench/faults.py` times the same faults."""

import json
import os
import re
import shlex
import subprocess
from collections import Counter
from contextlib import ExitStack

import pytest
import yaml
from websockets.sync.client import connect

from bench.cluster import until
from bench.faults import EVENING, FAULTS, MARKETS, running_trial
from bench.site import LANTAI, ROOT
from exchange.cli import _parser


@pytest.fixture(scope="module")
def trial():
    with running_trial() as started:
        yield started


@pytest.fixture
def cluster(trial):
    return trial.cluster


def test_processes_that_start_together_make_one_demo(cluster):
    assert cluster.query("SELECT count(*) FROM exchange_session WHERE slug LIKE 'demo%%'") == [(1,)]
    logs = [each.log.read_text() for each in cluster.processes.all]
    assert sum("dealer1     password" in each for each in logs) == 1
    assert not any("Traceback" in each for each in logs)
    assert [cluster.http.get(f"{url}/healthz").text for url in cluster.urls] == ["ok", "ok"]


def test_sessions_spread_over_the_hosts(cluster):
    def loads():
        return [
            cluster.metric(each, "lantai_host_sessions") for each in cluster.processes.of("host")
        ]

    until(lambda: sorted(loads()) == [1, 2], "the demo and two sessions to be shared out")


def test_the_compose_file_runs_these_same_commands(cluster):
    """Apart from where each listens. There may be no Docker here to run the file itself."""
    services = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]
    ours = [each for each in services.values() if "build" in each]
    assert 'ENTRYPOINT ["lantai"]' in (ROOT / "deploy/Dockerfile").read_text()

    def meaning(arguments):
        parsed = vars(_parser().parse_args(arguments))
        assert parsed.pop("metrics")
        return frozenset((name, parsed[name]) for name in parsed.keys() - {"host", "port"})

    composed = {meaning(shlex.split(each["command"])) for each in ours}
    assert composed == {meaning(each.arguments) for each in cluster.processes.all}
    assert all(each["environment"].keys() >= cluster.variables.keys() for each in ours)


def test_a_token_from_the_command_line_works_on_every_web_process(cluster):
    site = os.environ | cluster.variables
    token = subprocess.check_output([*LANTAI, "token", "dealer1"], cwd=ROOT, env=site, text=True)
    for url in cluster.urls:
        headers = {"Authorization": f"Token {token.strip()}"}
        assert cluster.http.get(f"{url}/api/v1/sessions/demo/", headers=headers).status_code == 200


def test_presence_and_the_throttle_reach_across_web_processes(cluster):
    def screens(url):
        seats = f"{url}/api/v1/sessions/demo/room/seats/"
        found = cluster.http.get(seats, headers=cluster.headers("instructor")).json()["results"]
        return next(each["screens"] for each in found if each["seat"] == "dealer2")

    def codes(line, count):
        for number in range(count):
            line.send(json.dumps({"type": "subscribe", "stream": f"nothing {number}"}))
        frames = (json.loads(text) for text in line)
        errors = (each["code"] for each in frames if each["type"] == "error")
        return Counter(next(errors) for _ in range(count))

    def second_is_throttled():
        """Three seconds allow 300, and by itself it sends few."""
        codes(first, 300)
        return codes(second, 1)["throttle"]

    with ExitStack() as stack:
        options = {"additional_headers": cluster.headers("dealer2"), "proxy": None}
        first, second = (
            stack.enter_context(connect(f"ws{url[4:]}/ws/v1/sessions/demo/", **options))
            for url in cluster.urls
        )
        until(lambda: [*map(screens, cluster.urls)] == [2, 2], "both sockets to be seen by both")
        until(second_is_throttled, "the second web process to count the first's messages")
    until(lambda: [*map(screens, cluster.urls)] == [0, 0], "both sockets to have gone")


def test_wrong_join_codes_count_on_every_web_process(cluster):
    """Cookies ignore ports, so this is one visitor to both."""
    page = cluster.http.get(f"{cluster.urls[0]}/join/")
    token = re.search(r'csrfmiddlewaretoken" value="(\w+)', page.text)[1]
    form = {"code": "WRONG1", "csrfmiddlewaretoken": token}
    tries = [cluster.http.post(f"{cluster.urls[n % 2]}/join/", data=form) for n in range(11)]
    assert ["The limit is 10" in each.text for each in tries] == [False] * 10 + [True]
    cluster.http.cookies.clear()


@pytest.mark.parametrize("fault", FAULTS)
def test_nothing_acknowledged_is_lost_or_doubled_and_trading_resumes(trial, fault):
    before = [len(each.acknowledged) for each in trial.dealers]
    FAULTS[fault](trial)
    assert trial.audit() == []
    assert all(len(e.acknowledged) > was for e, was in zip(trial.dealers, before, strict=True))


def test_the_day_whose_worker_died_was_settled_once(cluster):
    joined = "JOIN exchange_session s ON s.id = session_id WHERE slug = %s"
    runs = cluster.query(f"SELECT task, status FROM exchange_taskrun {joined}", EVENING)
    assert sorted(runs) == [("incentive", "done"), ("settlement", "done")]
    assert cluster.query(f"SELECT count(*) FROM exchange_clearedday {joined}", EVENING) == [(1,)]


def test_sockets_were_resynchronised_and_told_of_trades(trial):
    assert all(each.resyncs and each.fills for each in trial.dealers)


def test_every_part_has_metrics_and_the_site_shows_none(cluster):
    def total(part, name, **labels):
        return sum(cluster.metric(each, name, **labels) for each in cluster.processes.of(part))

    assert total("host", "lantai_commands_total", command="PlaceOrder", outcome="accepted")
    assert total("host", "lantai_journal_lag_seconds_count")
    assert total("web", "lantai_request_seconds_count", kind="write")
    until(lambda: total("web", "lantai_sockets") == 2 * len(MARKETS), "the dealers' sockets")
    assert total("worker", "lantai_tasks_run_total", task="settle_day")
    assert total("worker", "lantai_task_failures_total") == 0
    assert total("beat", "lantai_tasks_sent_total", task="chase_steps")
    assert all(each.metrics.startswith("http://127.0.0.1:") for each in cluster.processes.all)
    assert cluster.http.get(f"{cluster.urls[0]}/metrics").status_code == 404


def test_logs_are_json_and_keep_the_servers_passwords(cluster):
    password = re.search(r":(\w+)@", cluster.variables["DATABASE_URL"])[1]
    for each in cluster.processes.all:
        log = each.log.read_text()
        assert password not in log
        lines = re.sub(r"\nLantai is serving.*?to stop.\n", "", log, flags=re.S).splitlines()
        assert {json.loads(line)["part"] for line in lines} == {each.kind}
    taken = [json.loads(e) for host in cluster.processes.of("host") for e in host.log.open()]
    assert max(each.get("fence", 0) for each in taken) > 1


def test_health_says_when_no_host_is_left(cluster):
    for host in cluster.processes.of("host"):
        host.kill()

    def health():
        return cluster.http.get(f"{cluster.urls[0]}/healthz")

    until(lambda: health().status_code == 503, "the hosts to be missed")
    assert health().text == "No host is running."
