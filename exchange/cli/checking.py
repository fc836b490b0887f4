"""`lantai verify` and `lantai rebuild`."""

from functools import partial
from pathlib import Path

from exchange.cli.kept_site import kept_site, sessions_named


def verify(slugs: list[str], data_dir: Path | None) -> int:
    with kept_site(data_dir):
        from exchange.keeping.verifying import Verification

        sessions, unsound = sessions_named(slugs), 0
        for session in sessions:
            say = partial(print, f"{session.slug}:")
            found = Verification(session.id, say)
            if strays := found.rerun.strays:
                say(
                    f"note: entry {strays[0]} runs differently under this release's rules. "
                    "That is harmless, since a snapshot follows it."
                )
            if not found.journal_is_sound:
                say("its journal is damaged, so it stays closed. Bring it back from a backup.")
            elif found.differences:
                say(f"differences: {found.differences:,}. `lantai rebuild` follows the journal.")
            else:
                say(f"{found.entries:,} entries agree with its snapshots and tables.")
            unsound += bool(found.differences)
    print(f"{len(sessions) - unsound} sound, {unsound} not")
    return 1 if unsound else 0


def rebuild(slugs: list[str], accept_lost_end: bool, data_dir: Path | None) -> int:
    with kept_site(data_dir, stopped=True):
        from exchange.keeping import verifying
        from exchange.storage.formats import Unreadable

        failed = 0
        for session in sessions_named(slugs):
            try:
                gone = verifying.rebuild(session.id, accept_lost_end)
            except Unreadable as error:
                lost = isinstance(error, verifying.LostEnd)
                advice = " To go on without them, give --accept-lost-end." * lost
                print(f"{session.slug}: left as it was. {error}{advice}")
                failed = 1
            else:
                snapshots = f" Unsound snapshots deleted: {len(gone)}." * bool(gone)
                print(f"{session.slug}: rebuilt.{snapshots}")
    return failed
