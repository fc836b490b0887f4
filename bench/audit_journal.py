"""`python -m bench.audit_journal FOLDER COMMANDS` stores a long journal with no audit trail.

It prints the share of an order's cost in the host that goes on the trail.
"""

import sys
from itertools import islice
from pathlib import Path
from time import process_time

from msgspec.structs import replace

from bench.long_session import DEALERS, IN_A_COMMIT, commands
from engine.commands import SetSpeed
from exchange.cli.site import site_in
from exchange.data_folder import DataFolder

RUN = 5000  # commands that go through the market; the rest repeat their entries
DEED_EVERY = 100


def store(count: int) -> float:
    from django.db import transaction

    from bench import written_session
    from exchange.audit.lines import table_lines
    from exchange.models import AuditLine
    from exchange.storage import journal

    session, writer = written_session.start("audited", DEALERS)
    writer.commit(None)

    flow, entries, began = commands(writer.blotter, session.starts_at, RUN), [], process_time()
    while batch := [writer.run(*each) for each in islice(flow, IN_A_COMMIT)]:
        writer.commit(None)
        entries += batch
    whole, began = process_time() - began, process_time()
    assert not list(table_lines(session.id, entries))
    share = (process_time() - began) / whole

    for at in range(0, RUN, DEED_EVERY):
        deed = SetSpeed(writer.market.time, 1)
        entries[at] = replace(entries[at], sender="instructor", command=deed, events=[])
    with transaction.atomic():
        for first in range(writer.sequence + 1, count, IN_A_COMMIT):
            numbers = range(first, first + IN_A_COMMIT)
            journal.append(session.id, [replace(entries[n % RUN], sequence=n) for n in numbers])
        AuditLine.objects.filter(session=session).delete()
    return share


if __name__ == "__main__":
    with site_in(DataFolder(Path(sys.argv[1]))):
        print(store(int(sys.argv[2])))
