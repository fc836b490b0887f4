"""The `lantai` command. Each subcommand imports only what it needs: `script` needs no Django."""

import sys
from argparse import ArgumentParser, ArgumentTypeError
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from exchange import __version__
from exchange.cli.failure import Failure
from exchange.cli.keeping_options import add_keeping_commands
from exchange.data_folder import DEFAULT
from exchange.environment import Misconfigured

MOST_OF_A_PART = 32


def main() -> NoReturn:
    arguments = vars(_parser().parse_args())
    module, function = arguments.pop("run").split(".")
    try:
        sys.exit(getattr(import_module(f"exchange.cli.{module}"), function)(**arguments))
    except (Failure, Misconfigured) as failure:
        sys.exit(f"lantai: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)


def _parser() -> ArgumentParser:
    parser = ArgumentParser("lantai", description="A simulated Bursa Malaysia market.")
    parser.add_argument("--version", action="version", version=f"lantai {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: str, summary: str, stored: bool = True) -> ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(run=run)
        if stored:
            where = f"the data folder (default: $LANTAI_DATA_DIR, or ./{DEFAULT})"
            added.add_argument("--data-dir", type=Path, metavar="DIR", help=where)
        return added

    serve = command("serve", "serve.run", "serve the site, with a demo on the first run")
    web = command("web", "serve.web", "scaled out: serve pages, the API and sockets")
    parts = [serve, web]
    for name, summary in {
        "host": "run a share of the sessions' markets",
        "worker": "run timetables and settlements",
        "beat": "ask again for steps that are overdue",
    }.items():
        parts.append(command(name, "parts.run", f"scaled out: {summary}", stored=False))
        parts[-1].set_defaults(part=name)
    for part in parts:
        where = "serve Prometheus's metrics on this port, of 127.0.0.1 unless H is given"
        part.add_argument("--metrics", type=_address, metavar="[H:]N", help=where)
    cluster = command("cluster", "cluster.run", "scaled out: run every part on this machine")
    for name, usual in {"--webs": 1, "--hosts": 2, "--workers": 1}.items():
        cluster.add_argument(
            name, type=_count, default=usual, metavar="N", help=f"default: {usual}"
        )
    for add in (serve.add_argument, web.add_argument, cluster.add_argument):
        add("--port", type=_port, default=8000, metavar="N", help="default: 8000")
        add("--host", default="127.0.0.1", metavar="H", help="0.0.0.0 for a classroom")
    for name, summary in {
        "token": "print a new API token for a user",
        "password": "give a user a new password, and print it",
        "instructor": "make an instructor, and print their password if they are new",
    }.items():
        command(name, f"users.{name}", summary).add_argument("name", metavar="USER")
    only_reads = "one that can't trade or change anything"
    commands.choices["token"].add_argument("--read-only", action="store_true", help=only_reads)
    add_keeping_commands(command)
    script = command("script", "script.run", "run market scripts", stored=False)
    script.add_argument("paths", nargs="+", type=Path, metavar="FILE")
    summary = "play a scenario with its bots alone, and print a digest of the events"
    simulate = command("simulate", "simulate.run", summary, stored=False)
    simulate.add_argument("scenario", nargs="?", metavar="SCENARIO", help="a file, or a name")
    simulate.add_argument("--seed", type=_seed, default=1, metavar="N", help="default: 1")
    instead = simulate.add_mutually_exclusive_group().add_argument
    instead("--check", action="store_true", help="only look for faults")
    instead("--show", action="store_true", help="print its file, to start your own from")
    instead("--list", action="store_true", dest="listing", help="list the shipped scenarios")
    return parser


def _seed(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 20):
        raise ArgumentTypeError(f"a seed is a whole number of 1 to 20 digits, not {text!r}")
    return int(text)


def _count(text: str) -> int:
    if text not in map(str, range(1, MOST_OF_A_PART + 1)):
        raise ArgumentTypeError(f"a count is a number from 1 to {MOST_OF_A_PART}, not {text!r}")
    return int(text)


def _address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    return host.strip("[]") or "127.0.0.1", _port(port)


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise ArgumentTypeError(f"a port is a number from 0 to 65535, not {text!r}")
    return int(text)
