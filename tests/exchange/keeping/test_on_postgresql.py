"""From SQLite to a PostgreSQL of the test's own, by the commands that an operator would use."""

import os
import secrets
from unittest.mock import patch

from exchange.local_cluster.servers import PrivateServers
from tests.exchange.released.make import SLUG, everything_shown, unpack
from tests.exchange.test_released_data import RELEASES, as_far_as
from tests.harness.scaled_out import ScaledOutServer
from tests.harness.server import lantai


def run(*arguments):
    done = lantai(*arguments)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_released_site_and_each_format_of_session_move_to_postgresql(tmp_path):
    stored = {each.name.split(".")[0]: each for each in RELEASES}
    for name, release in stored.items():
        stored[name], here = unpack(release, tmp_path / name), ("--data-dir", tmp_path / name)
        if name == "format-2":
            run("backup", tmp_path / "old", *here)  # before it is migrated
        run("rebuild", SLUG, *here)
        run("export", SLUG, tmp_path / f"{name}.lantai", *here)

    with PrivateServers(tmp_path / "servers", secrets.token_hex(16)) as servers:
        server = ScaledOutServer(tmp_path / "data", servers.site())
        here = ("--data-dir", server.data_dir)
        with patch.dict(os.environ, server.site.variables):
            run("restore", tmp_path / "old", *here)
            try:
                server.start()
                for name in stored:
                    with (tmp_path / f"{name}.lantai").open("rb") as file:
                        server.api("instructor").post(
                            f"{server.url}/api/v1/imports/?slug={name}&same_people=true",
                            content=file.read(),
                        ).raise_for_status()
                for slug, name in [(SLUG, "format-2"), *zip(stored, stored, strict=True)]:
                    shown, was = (
                        everything_shown(server.api("dealer1", slug)),
                        stored[name]["shown"],
                    )
                    assert as_far_as(was, shown) == was, slug
                server.api("instructor", "format-1").control("resume")
                assert server.api("dealer2", "format-1").place("sell", 5, "1601")["filled"] == 3
                run("backup", tmp_path / "new", *here)
                refused = lantai("restore", tmp_path / "new", "--replace", *here)
                assert "the site is running" in refused.stderr
                server.stop()
            finally:
                server.close()
            assert "backed up in" in run("restore", tmp_path / "new", "--replace", *here)
            assert run("verify", *here).endswith(f"{2 + len(stored)} sound, 0 not\n")
