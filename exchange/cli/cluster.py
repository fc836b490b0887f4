"""`lantai cluster`: every part of a scaled-out site, each in its own process on this machine."""

import hashlib
import os
import signal
import threading
from contextlib import ExitStack
from pathlib import Path

from exchange import environment
from exchange.cli import addresses
from exchange.cli.failure import Failure
from exchange.cli.site import claim, make_ready, place_of, site_in, unusable
from exchange.data_folder import VARIABLE, DataFolder
from exchange.local_cluster.processes import Processes
from exchange.local_cluster.servers import CannotStart, PrivateServers

CHECK_EVERY = 1.0  # seconds


def run(host: str, port: int, data_dir: Path | None, webs: int, hosts: int, workers: int) -> None:
    folder, given = DataFolder(data_dir), environment.servers()
    if port + webs > 65536:
        raise Failure(f"{webs} web processes can't have a port each from {port} up.")
    stop = threading.Event()
    with ExitStack() as stack:
        stack.callback(claim(folder).release)
        places = [addresses.claimable(host, port and port + each) for each in range(webs)]
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stop.set())
        try:
            key = folder.make_key()
            private = None if given else start_servers(stack, folder, key)
            with site_in(folder):
                from exchange import gateway
                from exchange.cli.welcome import welcome

                gateway.attach(None)  # there is no host yet to tell of the demo
                where = place_of(folder) if given else str(folder.path)
                passwords = make_ready(folder, with_demo=True)
                text = welcome(addresses.urls(*places[0]), where, passwords)
            logs = folder.path / "logs"
            shared = {
                VARIABLE: str(folder.path),
                "LANTAI_SECRET_KEY": environment.secret_key() or key,
            }
            processes = stack.enter_context(Processes(logs, shared))
            for kind in ("host",) * hosts + ("worker",) * workers + ("beat",):
                processes.add(kind)
            for _, own_port in places:
                processes.add("web", "--host", host, "--port", str(own_port))
            processes.wait_until_ready()
        except CannotStart as error:
            raise Failure(str(error)) from None
        except OSError as error:
            raise unusable(folder, error) from None
        print(f"\nThe parts' logs are in {logs}")
        for each in processes.all:
            print(f"  {each.log.stem:<10}process {each.pid:<8}{each.metrics}  {each.url}".rstrip())
        print(text, flush=True)
        _supervise(processes, private, stop)


def start_servers(stack: ExitStack, folder: DataFolder, key: str) -> PrivateServers:
    password = hashlib.sha256(f"private servers {key}".encode()).hexdigest()
    private = stack.enter_context(PrivateServers(folder.path, password))
    servers = private.site()
    os.environ.update(servers.variables)
    folder.note_running(servers)
    stack.callback(folder.note_running, None)
    stack.callback(_disconnect)
    return private


def _disconnect() -> None:
    from django.conf import settings
    from django.db import connection

    if settings.configured:
        connection.close_pool()  # type: ignore[attr-defined]


def _supervise(processes: Processes, private: PrivateServers | None, stop: threading.Event) -> None:
    while not stop.wait(CHECK_EVERY):
        for name in private.revive() if private else ():
            print(f"{name} has stopped, and is being started again.", flush=True)
        for each in processes.all:
            if not each.running:
                print(f"{each.log.stem} has stopped, and is being started again.", flush=True)
                each.start()
