import gc
import os
import shutil
from collections import Counter

import pytest
from playwright.sync_api import Locator, expect, sync_playwright

from tests.harness.first_run import FirstRun
from tests.harness.host import running_host
from tests.harness.server import Server

# These take longest. Started late, one would keep a worker busy after the others had finished.
LONGEST = {
    "test_deployment.py",
    "test_every_page.py",
    "test_faults.py",
    "test_months_cleared.py",
    "test_on_postgresql_and_redis.py",
    "test_packaging.py",
    "test_terminal_look.py",
}


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Workers take files in this order: the longest, and then those with the most tests."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        tests = Counter(each.path for each in items)
        items.sort(key=lambda each: (each.path.name not in LONGEST, -tests[each.path]))
    gc.freeze()  # what has been collected lasts, so looking through it for garbage is wasted


@pytest.fixture(scope="session")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.getbasetemp()
    return FirstRun(folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder)


@pytest.fixture(scope="session")
def shared_server(first_run, tmp_path_factory):
    started = first_run.copy(tmp_path_factory.mktemp("server") / "data").start()
    started.api("instructor").control("pause")
    yield started
    started.close()
    assert "Traceback" not in started.output, started.output


@pytest.fixture(scope="module")
def server(shared_server):
    """One server for many tests: each makes its own session with `server.new_session()`.

    What a file leaves running is paused, or its clocks and bots would slow every later one.
    """
    yield shared_server
    for slug in shared_server.running():
        shared_server.api("instructor", slug).post("control/", json={"action": "pause"})


@pytest.fixture
def demo(server):
    """The server, while its demo runs."""
    server.api("instructor").control("resume")
    yield server
    server.api("instructor").control("pause")


@pytest.fixture
def own_server(first_run, tmp_path):
    """A server that the test may kill and start again."""
    started = first_run.copy(tmp_path / "data").start()
    yield started
    started.close()


@pytest.fixture
def quiet_server(own_server):
    """`own_server` with its demo paused, so that no restart recovers it and no bot trades."""
    own_server.api("instructor").control("pause")
    return own_server


@pytest.fixture
def new_server(tmp_path):
    """Like `own_server`, but slower: it began on an empty folder, and has printed its passwords."""
    started = Server(tmp_path / "data").start()
    yield started
    started.close()


@pytest.fixture
def host(transactional_db):
    with running_host() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    # The headless shell builds no window around each page, which costs more than most tests do.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    found = next(filter(None, map(shutil.which, names)), None)
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=found)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, monkeypatch):
    """Opens a page in a browser profile of its own, signed in if given a user.

    The test fails if the page throws an error or breaks the content security policy.
    """
    contexts, errors, click = [], [], Locator.click

    def click_and_load(locator, **options):
        """Playwright's own click returns before a new page has its styles and scripts."""
        click(locator, **options)
        locator.page.wait_for_load_state()

    monkeypatch.setattr(Locator, "click", click_and_load)

    def open_page(server, user=None, path="/", width=1366, height=768, **options):
        context = browser.new_context(viewport={"width": width, "height": height}, **options)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda m: "Content Security Policy" in m.text and errors.append(m.text))
        if user is not None:
            context.request.get(server.links[user], max_redirects=0)
        if path is not None:
            page.goto(server.url + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors
