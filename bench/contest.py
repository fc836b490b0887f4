"""A contest on a scaled-out site: its latencies, and what an order costs each part."""

import argparse
import asyncio

from bench.class_session import ClassSession
from bench.cluster import Cluster, running_cluster
from bench.crowd import Crowd, report
from bench.target import Target
from bench.usage import children, cpu_seconds, peak_megabytes

SESSIONS = 20
DEALERS = 50  # in each
SECONDS = 15
# Seconds between a dealer's orders. An order has a commit to itself at the first pace.
PACES = (10, 1)


def run(seconds: int = SECONDS, sessions: int = SESSIONS) -> list[Target]:
    """It has no target: its figures are for the capacity model."""
    with running_cluster() as cluster:
        names = [[f"s{each}-{number}" for number in range(DEALERS)] for each in range(sessions)]
        cluster.add_users([name for dealers in names for name in dealers])
        classes = [
            ClassSession(cluster, f"contest-{number}", {e: cluster.tokens[e] for e in dealers})
            for number, dealers in enumerate(names)
        ]
        asyncio.run(_measure(cluster, classes, seconds))
        for kind in ("web", "host"):
            peaks = (f"{peak_megabytes(each.pid):.0f}" for each in cluster.processes.of(kind))
            print(f"  Each {kind} process's peak memory, in MB: {', '.join(peaks)}")
    return []


async def _measure(cluster: Cluster, classes: list[ClassSession], seconds: int) -> None:
    crowd = Crowd(classes)
    await crowd.connect(cluster.urls)
    for every in PACES:
        print(f"  {len(classes)} sessions of {DEALERS}, each dealer sending every {every} s")
        timings = await crowd.trade(seconds, lambda: _cpu(cluster), every)
        report(timings)
    crowd.close()


def _cpu(cluster: Cluster) -> dict[str, float]:
    """PostgreSQL has a process for each connection."""
    servers = cluster.servers.process_ids
    parts = {kind: [e.pid for e in cluster.processes.of(kind)] for kind in ("web", "host")}
    parts["PostgreSQL"] = [servers["postgresql"], *children(servers["postgresql"])]
    parts["Redis"] = [servers["redis"]]
    parts["Celery"] = [e.pid for kind in ("worker", "beat") for e in cluster.processes.of(kind)]
    return {part: sum(map(cpu_seconds, ids)) for part, ids in parts.items()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m bench.contest", description=__doc__)
    parser.add_argument("--seconds", type=int, default=SECONDS)
    parser.add_argument("--sessions", type=int, default=SESSIONS)
    run(**vars(parser.parse_args()))
