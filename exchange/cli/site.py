"""Starting Django on a data folder."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.db import DatabaseError

from exchange.cli.failure import Failure
from exchange.data_folder import VARIABLE, DataFolder


@contextmanager
def site_in(folder: DataFolder) -> Iterator[None]:
    os.environ[VARIABLE] = str(folder.path)
    os.environ["DJANGO_SETTINGS_MODULE"] = "exchange.settings"
    django.setup()
    try:
        yield
    except DatabaseError as error:
        raise Failure(f"{folder.database} can't be used: {error}.") from error
