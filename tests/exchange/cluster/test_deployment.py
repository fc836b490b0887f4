"""The environment, the proxy, and `lantai cluster`."""

import os
import re
import secrets
import signal
import subprocess
import sys
from functools import partial
from ipaddress import ip_network

import httpx
import pytest
import yaml

from exchange import environment
from exchange.local_cluster.servers import free_ports
from exchange.server.proxies import BehindProxies
from tests.harness.server import PATIENCE, ROOT, eventually, lantai

DATABASE, REDIS = "postgres://me:hush@127.0.0.1:5/site", "redis://:hush@127.0.0.1:6/0"


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"DATABASE_URL": DATABASE}, "DATABASE_URL is set, but REDIS_URL is not"),
        ({"REDIS_URL": REDIS, "DATABASE_URL": " "}, "REDIS_URL is set, but DATABASE_URL is not"),
        ({"DATABASE_URL": "mysql://me:hush@db/site"}, "does not start with postgres://"),
        ({"DATABASE_URL": "postgres://me:hush/up@db/site"}, "a port that can't be read"),
        ({"DATABASE_URL": "postgres://me:hush@db"}, "names no database"),
        ({"REDIS_URL": "cache:6379"}, "does not start with redis://"),
        ({"REDIS_URL": "redis://"}, "names no host"),
        ({"REDIS_URL": "redis://:hush@cache/site"}, "does not end in a database's number"),
        ({"LANTAI_SECRET_KEY": "hush"}, "has 4 characters, and needs at least 50"),
        ({"LANTAI_TRUSTED_PROXIES": "proxy"}, "lists addresses or networks"),
        ({"LANTAI_HTTPS": "1"}, "needs a proxy that speaks TLS"),
        ({"LANTAI_HTTPS": "perhaps"}, "is 1 or 0"),
    ],
)
def test_a_bad_setting_is_named_and_its_secret_is_not(variables, said, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(environment.Misconfigured, match=said) as raised:
        environment.servers(), environment.secret_key(), environment.https()
    assert "hush" not in str(raised.value)


def test_a_part_says_what_it_lacks(monkeypatch):
    assert "needs DATABASE_URL and REDIS_URL" in lantai("host").stderr
    [closed] = free_ports(1)
    monkeypatch.setenv("DATABASE_URL", f"postgres://me:hush@127.0.0.1:{closed}/site")
    assert lantai("host").stderr.startswith("lantai: DATABASE_URL is set, but")
    monkeypatch.setenv("REDIS_URL", f"redis://127.0.0.1:{closed}")
    said = lantai("host").stderr
    assert said.startswith(f"lantai: postgres://127.0.0.1:{closed}/site can't be used")
    assert "refused" in said and "hush" not in said and said.count("\n") == 1


def test_djangos_deployment_check_is_clean_in_the_compose_files_settings():
    web = yaml.safe_load((ROOT / "deploy/compose.yaml").read_text())["services"]["web"]
    variables = {
        name: re.sub(r"\$\{.*?\}", secrets.token_hex(32), value)
        for name, value in web["environment"].items()
    }
    [closed] = free_ports(1)
    for name in ("DATABASE_URL", "REDIS_URL"):  # the names of containers mean nothing here
        variables[name] = re.sub(r"@\w+:\d+/", f"@127.0.0.1:{closed}/", variables[name])
    done = subprocess.run(
        [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"],
        cwd=ROOT,
        env=os.environ | variables | {"DJANGO_SETTINGS_MODULE": "exchange.settings"},
        capture_output=True,
        text=True,
    )
    assert done.stdout == "System check identified no issues (0 silenced).\n", done.stderr


@pytest.mark.parametrize(
    ("peer", "forwarded", "client", "scheme"),
    [
        ("10.0.0.2", "192.0.2.7", "192.0.2.7", "https"),
        ("::ffff:10.0.0.2", "192.0.2.7", "192.0.2.7", "https"),
        ("10.0.0.2", "192.0.2.9, 192.0.2.7, 10.0.0.3", "192.0.2.7", "https"),
        ("10.0.0.2", "unknown", "10.0.0.2", "https"),
        ("192.0.2.8", "192.0.2.7", "192.0.2.8", "http"),
    ],
)
def test_only_a_trusted_proxy_is_believed(peer, forwarded, client, scheme):
    seen = {}

    async def site(scope, receive, send):
        seen.update(scope)

    headers = [(b"x-forwarded-for", forwarded.encode()), (b"x-forwarded-proto", b"https")]
    scope = {"type": "http", "scheme": "http", "client": [peer, 1], "headers": headers}
    with pytest.raises(StopIteration):  # Playwright may have this thread's event loop
        BehindProxies(site, [ip_network("10.0.0.0/24")])(scope, None, None).send(None)
    assert (seen["client"][0], seen["scheme"]) == (client, scheme)


def test_a_cluster_on_this_machine_trades_behind_a_proxy_and_stops_cleanly(tmp_path):
    data, log = tmp_path / "data", tmp_path / "log"
    command = ["cluster", "--port", "0", "--hosts", "1", "--data-dir", data]
    with log.open("w") as output:
        cluster = subprocess.Popen(
            [sys.executable, "-m", "exchange", *command],
            cwd=ROOT,
            env=os.environ | {"LANTAI_TRUSTED_PROXIES": "127.0.0.1"},
            stdout=output,
            stderr=output,
        )
    try:
        eventually(lambda: (data / "logs").exists() or cluster.poll() is not None, "its servers")
        token = lantai("token", "dealer1", "--data-dir", data).stdout.strip()
        eventually(lambda: "Ctrl+C" in log.read_text() or cluster.poll() is not None, "its parts")
        assert cluster.poll() is None, log.read_text()
        url, link = re.findall(r"http\S+", log.read_text().partition("serving ")[2])[:2]
        with httpx.Client(base_url=url, trust_env=False, timeout=PATIENCE) as client:
            eventually(lambda: client.get("healthz").status_code == 200, "its health")
            assert client.get("sign-in/").headers["location"].startswith("https://")
            client.headers["X-Forwarded-Proto"] = "https"
            body = {"symbol": "FKLIM2", "side": "buy", "quantity": 1, "price": "1590"}
            as_dealer = {"Authorization": f"Token {token}"}
            placed = client.post("api/v1/sessions/demo/orders/", json=body, headers=as_dealer)
            assert placed.status_code == 201, placed.text
            signed_in = client.get(link).headers
            assert "Secure" in signed_in["set-cookie"] and "strict-transport-security" in signed_in
            os.kill(int((data / "postgresql/postmaster.pid").read_text().split()[0]), signal.SIGINT)
            eventually(lambda: "postgresql has stopped" in log.read_text(), "its database to go")
            again = partial(client.get, "api/v1/sessions/demo/", headers=as_dealer)
            eventually(lambda: again().status_code == 200, "its database to be started again")
    finally:
        cluster.send_signal(signal.SIGINT)
        assert cluster.wait(PATIENCE) == 0, log.read_text()
    assert log.read_text().endswith(
        "to stop.\npostgresql has stopped, and is being started again.\n"
    )
    for process_id in re.findall(r"process (\d+)", log.read_text()):
        with pytest.raises(ProcessLookupError):
            os.kill(int(process_id), 0)
    assert not (data / "postgresql/postmaster.pid").exists()
    assert "is stopped" in lantai("token", "dealer1", "--data-dir", data).stderr
