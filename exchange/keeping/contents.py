"""Which tables make up a session. They are found from the models, so a new one is carried too."""

from django.db import models

from exchange.models import Commit, Lease, Session, Snapshot, User
from exchange.storage.tables import TABLES

# All that an export says of a person: nothing that signs them in, and no rights.
PERSON = [
    *("id", "username", "first_name", "last_name", "email"),
    *("student_id", "roster_login", "is_active"),
]
# An import makes these afresh, or leaves them empty since they point at other sessions.
NOT_OF_A_SESSION = (
    *("id", "code", "created_at"),
    *(each.attname for each in Session._meta.concrete_fields if each.related_model is Session),
)
NOT_OF_A_ROW = ("id", "session_id")


def setup_tables() -> list[type[models.Model]]:
    """Those of a session that are neither its journal and snapshots, nor made from them."""
    others = {Session, Lease, Commit, Snapshot, *TABLES}
    pointing = (each for each in Session._meta.get_fields(include_hidden=True) if each.auto_created)
    found = {each.related_model for each in pointing if not each.concrete} - others
    return sorted(found, key=lambda each: each._meta.db_table)  # type: ignore[arg-type]


def people_columns(model: type[models.Model]) -> list[str]:
    return [each.attname for each in model._meta.concrete_fields if each.related_model is User]
