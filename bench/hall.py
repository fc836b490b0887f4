"""A lecture hall on one `lantai serve`: how soon an order is acknowledged, and seen by all."""

import argparse
import asyncio
from collections.abc import Sequence

from bench.class_session import ClassSession
from bench.crowd import TERMINAL, Crowd, Timings, report
from bench.site import Site, running_site
from bench.target import Target, percentile
from bench.usage import cpu_seconds, peak_megabytes

DEALERS = 300
SECONDS = 20
WATCHING = {"five books": (), "five books and all that a terminal follows": TERMINAL}


def run(seconds: int = SECONDS, dealers: int = DEALERS) -> list[Target]:
    targets = []
    with running_site() as site:
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
        tokens = site.add_users([f"student{number}" for number in range(dealers)])
        for number, (what, streams) in enumerate(WATCHING.items()):
            print(f"  {dealers} dealers, each watching {what}")
            session = ClassSession(site, f"hall-{number}", tokens)
            timings = asyncio.run(_measure(site, session, streams, seconds))
            report(timings)
            acknowledged, shown = (percentile(e, 99) for e in (timings.acknowledged, timings.shown))
            targets += [
                Target(f"p99 to acknowledge, with {what}", acknowledged, "at most", 50, " ms"),
                Target(f"p99 to every screen, with {what}", shown, "at most", 200, " ms"),
            ]
        memory = peak_megabytes(site.process_id)
    return [*targets, Target("the server's peak memory", memory, "at most", 500, " MB")]


async def _measure(
    site: Site, session: ClassSession, streams: Sequence[str], seconds: int
) -> Timings:
    crowd = Crowd([session])
    await crowd.connect([site.url], streams)
    timings = await crowd.trade(seconds, lambda: {"the server": cpu_seconds(site.process_id)})
    crowd.close()
    return timings


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m bench.hall", description=__doc__)
    parser.add_argument("--seconds", type=int, default=SECONDS)
    parser.add_argument("--dealers", type=int, default=DEALERS)
    print(*(f"  {each}" for each in run(**vars(parser.parse_args()))), sep="\n")
