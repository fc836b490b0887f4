"""A real `lantai serve` on loopback, driven from outside as its users would."""

import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from itertools import count
from pathlib import Path

import httpx

from tests.harness.shell import Shell

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 60


def lantai(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "exchange", *map(str, arguments)],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


def eventually(check, what="the condition"):
    """The first result of `check` that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (result := check()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.02)
    return result


class Api(httpx.Client):
    """One user's client, with paths relative to one session."""

    def read(self, path, **query):
        response = self.get(path, params=query or None)
        assert response.status_code == 200, response.text
        return response.json()

    def every(self, path, **query):
        """All the pages of a list."""
        page = self.read(path, **query)
        results = page["results"]
        while page["next"]:
            page = self.read(page["next"])
            results += page["results"]
        return results

    def order(self, side, quantity, price=None, symbol="FKLIM2", **terms):
        body = {"symbol": symbol, "side": side, "quantity": quantity, "price": price, **terms}
        return self.post("orders/", json=body)

    def place(self, *arguments, **terms):
        response = self.order(*arguments, **terms)
        assert response.status_code == 201, response.text
        return response.json()

    def control(self, action, **details):
        response = self.post("control/", json={"action": action, **details})
        assert response.status_code == 200, response.text
        return response.json()["clock"]


class Server:
    def __init__(self, data_dir, *options):
        self.data_dir = Path(data_dir)
        self.options = options
        self.port = 0
        self.passwords = {}
        self._log = self.data_dir.with_suffix(".log")
        self._tokens = {}
        self._shell = None
        self._slugs = count(1)
        self._clients = []

    @property
    def output(self):
        """All that it has printed since it last started."""
        return self._log.read_text()

    def start(self):
        """Again on the same port, if it has run before."""
        command = ["serve", "--port", str(self.port), "--data-dir", self.data_dir, *self.options]
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "exchange", *command],
                cwd=ROOT,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        eventually(lambda: "Ctrl+C" in self.output or self.process.poll() is not None, "the server")
        assert self.process.poll() is None, self.output
        self.url, port = re.search(r"serving (http://\S+:(\d+))/", self.output).groups()
        self.port = int(port)
        self.passwords |= dict(re.findall(r"  (\w+) +password (\S+)", self.output))
        self.links = dict(re.findall(r"  (\w+).*\n    (http\S+)", self.output))
        return self

    @property
    def secrets(self):
        """Its users' passwords and tokens, which work on a copy of its data folder too."""
        return self.passwords, self._tokens

    @secrets.setter
    def secrets(self, known):
        self.passwords, self._tokens = known

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.send_signal(signal.SIGTERM)
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.kill()

    def close(self):
        for client in self._clients:
            client.close()
        if self._shell is not None:
            self._shell.close()
            self._shell = None
        self.kill()

    def python(self, code):
        """Run code on the server's database from another process, and return what it prints."""
        if self._shell is None:
            site = {"LANTAI_DATA_DIR": self.data_dir, "DJANGO_SETTINGS_MODULE": "exchange.settings"}
            self._shell = Shell(os.environ | site)
        return self._shell.run(code)

    def add_users(self, *names, instructors=()):
        """Make users, each with a token and a sign-in link."""
        made = self.python(
            "import json\n"
            "from knox.models import AuthToken\n"
            "from exchange.models import User\n"
            "from exchange.sign_in_links import link_for\n"
            f"staff = {list(instructors)!r}\n"
            "users = [User.objects.get_or_create(username=n, defaults={'is_staff': n in staff})[0]"
            f" for n in {[*names, *instructors]!r}]\n"
            "print(json.dumps([(u.username, AuthToken.objects.create(u)[1], link_for(u))"
            " for u in users]))"
        )
        for name, token, link in json.loads(made):
            self._tokens[name], self.links[name] = token, self.url + link

    def token(self, user):
        if user not in self._tokens:
            self.add_users(user, "instructor", "dealer1", "dealer2")
        return self._tokens[user]

    def api(self, user, slug="demo"):
        client = Api(
            base_url=f"{self.url}/api/v1/sessions/{slug}",
            headers={"Authorization": f"Token {self.token(user)}"},
            timeout=PATIENCE,
            trust_env=False,
            verify=False,  # plain HTTP, and loading certificates is slow
        )
        self._clients.append(client)
        return client

    def running(self):
        """The slugs of the sessions that are running."""
        with closing(sqlite3.connect(self.data_dir / "lantai.sqlite3")) as database:
            joined = "exchange_session s JOIN exchange_progress p ON p.session_id = s.id"
            found = database.execute(f"SELECT slug FROM {joined} WHERE status = 'running'")
            return [slug for (slug,) in found]

    def new_session(self, at="09:00", dealers=("dealer1", "dealer2"), start=True, **settings):
        """FKLI at 1600 on 2012-05-21, with no bots. Returns its slug."""
        slug = f"class-{next(self._slugs)}"
        body = {
            "slug": slug,
            "name": slug.replace("-", " ").title(),
            "listings": [{"product": "FKLI", "reference": "1600"}],
            "dealers": list(dealers),
            "start_date": "2012-05-21",
            "start_time": at,
        }
        instructor = self.api("instructor", slug)
        response = instructor.post(f"{self.url}/api/v1/sessions/", json=body | settings)
        assert response.status_code == 201, response.text
        if start:
            instructor.control("start")
        return slug
