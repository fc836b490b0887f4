"""Django's PostgreSQL backend, with transactions that take turns as they do on SQLite.

Setting up a class is full of checks followed by writes, such as finding a free name. On SQLite
`atomic` makes those safe, since it holds the one write lock. An advisory lock does the same here.
Hosts' commits stay out of that queue: a lease keeps each session to one writer.
"""

import time
from typing import Any

from django.db import DatabaseError
from django.db.backends.postgresql import base
from psycopg import OperationalError

from exchange.cluster.postgresql import LOCKS

PATIENCE = 10  # seconds, for a connection


class DatabaseWrapper(base.DatabaseWrapper):
    pool: Any
    takes_turns = True

    def set_autocommit(
        self, autocommit: bool, force_begin_transaction_with_broken_autocommit: bool = False
    ) -> None:
        """Only an outermost `atomic` gives the second argument."""
        super().set_autocommit(autocommit, force_begin_transaction_with_broken_autocommit)
        if force_begin_transaction_with_broken_autocommit and self.takes_turns:
            try:
                with self.wrap_database_errors:
                    self.connection.execute("SELECT pg_advisory_xact_lock(%s, 0)", [LOCKS])
            except DatabaseError:
                self.close()  # `atomic` has not begun, so it won't tidy up
                raise

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        """Left to itself after a cut, the pool rests for seconds over each dead connection, and
        once it has failed to connect it tries again only for the next who asks.
        """
        if (pool := self.pool) is None:
            return super().get_new_connection(conn_params)
        deadline = time.monotonic() + PATIENCE
        while True:
            opened = None
            try:
                opened = super().get_new_connection(conn_params)
                pool.check_connection(opened)
            except OperationalError:
                if opened is not None:
                    pool.putconn(opened)
                    pool.check()
                if time.monotonic() > deadline:
                    raise
            else:
                return opened
