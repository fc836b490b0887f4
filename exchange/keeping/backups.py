"""A whole site to and from one file.

The file names the migrations that its rows follow. So it is restored to that schema, whatever the
release, and then migrated like any other site.
"""

from collections.abc import Collection
from typing import IO

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from exchange.keeping import archive, table_rows
from exchange.keeping.archive import Archive, Kind
from exchange.refusals import invalid

Migration = tuple[str, str]

# They are about processes, none of which runs when a site is restored.
LEFT_OUT = ("exchange_lease", "exchange_livehost")


def write(file: IO[bytes], secret_key: str | None) -> None:
    with table_rows.one_moment():
        applied = _applied()
        lines = (
            line
            for name, model in _models(applied).items()
            if name not in LEFT_OUT
            for line in table_rows.lines_of(model._base_manager.all(), table_rows.columns_of(model))
        )
        header = archive.new_header(Kind.BACKUP, migrations=applied, secret_key=secret_key)
        archive.write(file, header, lines)


def is_empty() -> bool:
    """A site that has no user has nothing else."""
    if "exchange_user" not in connection.introspection.table_names():
        return True
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM exchange_user LIMIT 1")
        return cursor.fetchone() is None


def load(backup: Archive) -> None:
    """On SQLite, into a new database. On PostgreSQL, in place of the site there, or not at all."""
    known = MigrationLoader(None).graph.nodes
    if unknown := [".".join(each) for each in backup.header.migrations if each not in known]:
        raise archive.later(backup.header, f"the migration {unknown[-1]}")
    if connection.vendor == "sqlite":  # which can't migrate inside a transaction
        _make_schema(backup.header.migrations)
    try:
        with transaction.atomic():
            if connection.vendor != "sqlite":
                _drop_schema()
                _make_schema(backup.header.migrations)
                with connection.cursor() as cursor:  # migrating makes some of them immediate
                    cursor.execute("SET CONSTRAINTS ALL DEFERRED")
            _fill(backup)
    except (DataError, IntegrityError, ValidationError, ValueError, TypeError) as error:
        cause = " ".join(str(error).split())
        raise invalid(f"The database refuses a row of the backup: {cause}") from error


def _fill(backup: Archive) -> None:
    tables = _models(backup.header.migrations)
    for line in backup:
        if (model := tables.get(line.table)) is None:
            raise archive.later(backup.header, f"the table {line.table}")
        table_rows.store(model, table_rows.read_line(model, line, backup.header), line.rows)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _applied() -> list[Migration]:
    loader = MigrationLoader(connection)
    if loader.applied_migrations.keys() - loader.disk_migrations.keys():
        raise invalid("The site was written by a later release of Lantai. Upgrade this one.")
    return sorted(loader.applied_migrations.keys() & loader.graph.nodes.keys())


def _models(migrations: Collection[Migration]) -> dict[str, type[models.Model]]:
    """As those migrations left them, by table."""
    apps = MigrationLoader(None).project_state(list(migrations)).apps
    return {each._meta.db_table: each for each in apps.get_models(include_auto_created=True)}


def _make_schema(migrations: Collection[Migration]) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    everything = executor.migration_plan(graph.leaf_nodes())
    plan = [step for step in everything if (step[0].app_label, step[0].name) in migrations]
    executor.migrate(list(migrations), plan)


def _drop_schema() -> None:
    """Only Lantai's own tables."""
    with connection.cursor() as cursor:
        for name in (*_models(_applied()), "django_migrations"):
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(name)} CASCADE")
