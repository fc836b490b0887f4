from pathlib import Path

import pytest

from exchange.scenarios import library
from tests.admin_ops.conftest import Filled

LIBRARY = "/admin/exchange/scenario/"
LESSON = Path(__file__).with_name("lesson.toml").read_text()


class Copy:
    """An instructor's own scenario."""

    def __init__(self, classroom):
        self.client, self.owner = classroom.client, classroom.instructor
        self.key = library.add(self.owner, LESSON).key
        self.url = f"{LIBRARY}{self.key}/"

    @property
    def text(self):
        return library.find(self.owner, self.key).text

    def replace(self, text):
        library.save(library.find(self.owner, self.key), text)

    def get(self, path=""):
        return self.client.get(self.url + path, follow=True)

    def opened(self, path):
        return Filled(self.get(path).text).values

    def post(self, path, data=None):
        return self.client.post(self.url + path, data or {}, follow=True)

    def fill(self, path, changes):
        return self.post(path, self.opened(path) | changes)


@pytest.fixture
def own(mine):
    return Copy(mine)
