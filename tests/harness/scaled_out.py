"""`pytest -p tests.harness.scaled_out FILE…` runs tests on a PostgreSQL and a Redis of its own.

Django in the tests' process uses that PostgreSQL. Each server from a fixture is a scaled-out
`lantai serve`, whose requests, streams and tasks all go through that Redis.
"""

import os
import secrets
import tempfile
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

import psycopg
import pytest

from exchange.local_cluster.servers import PrivateServers
from tests.harness.first_run import FirstRun
from tests.harness.server import Server

MIGRATED = "migrated"
SERVERS = pytest.StashKey[PrivateServers]()


class ScaledOutServer(Server):
    def __init__(self, data_dir, site):
        super().__init__(data_dir)
        self.site = site

    def start(self):
        with patch.dict(os.environ, self.site.variables):
            return super().start()

    def python(self, code):
        with patch.dict(os.environ, self.site.variables):
            return super().python(code)

    def running(self):
        with psycopg.connect(self.site.database_url) as database:
            joined = "exchange_session s JOIN exchange_progress p ON p.session_id = s.id"
            found = database.execute(f"SELECT slug FROM {joined} WHERE status = 'running'")
            return [slug for (slug,) in found]


def delete_rows(operations, style, tables, **_):
    """TRUNCATE makes each table's and index's file afresh, which takes longer than most tests."""
    return ["; ".join(f"DELETE FROM {operations.quote_name(each)}" for each in tables)]


@pytest.fixture(scope="session", autouse=True)
def migrated_once(django_db_setup, django_db_blocker, pytestconfig):
    """Each server's database is a copy of the tests' own, taken while that is still empty."""
    from django.db import connection

    with django_db_blocker.unblock():
        connection.close()
        connection.close_pool()
    pytestconfig.stash[SERVERS].site(MIGRATED, like=connection.settings_dict["NAME"])
    with patch.object(type(connection.ops), "sql_flush", delete_rows):
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config):
    """Before pytest-django reads the settings."""
    stack = ExitStack()
    early_config.add_cleanup(stack.close)
    folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="lantai-servers-"))
    servers = stack.enter_context(
        PrivateServers(Path(folder), secrets.token_hex(16), throwaway=True)
    )
    early_config.stash[SERVERS] = servers
    os.environ.update(servers.site().variables)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.harness.scaled_out_settings"

    def new_server(_, data_dir):
        return ScaledOutServer(data_dir, servers.site(f"site_{secrets.token_hex(4)}", MIGRATED))

    stack.enter_context(patch.multiple(FirstRun, _make=lambda _: None, copy=new_server))
