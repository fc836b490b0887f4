"""The options of the commands that copy, move and check what a site stores."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path


def add_keeping_commands(command: Callable[[str, str, str], ArgumentParser]) -> None:
    backup = command("backup", "backups.backup", "copy the whole site to a file, while it runs")
    restore = command("restore", "backups.restore", "make a stopped site what a backup holds")
    kept = "replace a site that is there, which is kept in the data folder"
    restore.add_argument("--replace", action="store_true", help=kept)
    export = command("export", "moving.export", "write one session to a file")
    export.add_argument("slug", metavar="SESSION", help="its slug")
    bring = command("import", "moving.bring_in", "make a session from an export")
    bring.add_argument("--instructor", metavar="USER", help="default: the site's only one")
    bring.add_argument("--slug", help="default: its own, with a number if that is taken")
    same = "give the accounts to the instructor's own students of the same user names"
    bring.add_argument("--same-people", action="store_true", help=same)
    for each in (backup, restore, export, bring):
        each.add_argument("path", type=Path, metavar="FILE")
    for each in (backup, export):
        each.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")
    verify = command("verify", "checking.verify", "check journals against snapshots and tables")
    rebuild = command("rebuild", "checking.rebuild", "remake a stopped site's tables")
    lost = "go on from a journal that has lost its last entries, and forget those"
    rebuild.add_argument("--accept-lost-end", action="store_true", help=lost)
    for each in (verify, rebuild):
        each.add_argument("slugs", nargs="*", metavar="SESSION", help="default: every one")
