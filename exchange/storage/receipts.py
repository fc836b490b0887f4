"""Reading the first answers that client ids have had."""

from collections.abc import Sequence
from functools import cache
from itertools import chain

from exchange.models import Receipt
from exchange.storage.changes import Answer
from exchange.storage.statements import batches, execute, places

Key = tuple[str, str]  # a sender and their client id


def stored_answers(session_id: int, keys: Sequence[Key]) -> dict[Key, Answer]:
    return {
        (sender, client_id): Answer(*answer)
        for batch in batches(keys)
        for sender, client_id, *answer in execute(
            _statement(len(batch)), [*chain.from_iterable(batch), session_id]
        )
    }


@cache
def _statement(keys: int) -> str:
    """One look in the index for each key. `CROSS` keeps SQLite from choosing another way."""
    return (
        f"SELECT sender, client_id, {', '.join(Answer.__struct_fields__)} "
        f"FROM (VALUES {places(keys, 2)}) AS asked CROSS JOIN {Receipt._meta.db_table} "
        "WHERE session_id = ? AND sender = asked.column1 AND client_id = asked.column2"
    )
