"""One page of each kind that an instructor can reach by links, under axe-core in both themes."""

from urllib.parse import urlsplit

from django.urls import resolve

from tests.browser.terminal_page import Terminal
from tests.harness.tasks import launch

LINKS = "[...document.links].filter((a) => a.origin === location.origin).map((a) => a.href)"
THEME = """(theme) => {
    document.documentElement.classList.toggle("dark", theme === "dark");
    document.documentElement.dataset.theme = theme;
    for (const each of document.getAnimations()) if (each.transitionProperty) each.finish();
}"""
OF_COLOUR = ["color-contrast", "link-in-text-block"]
# The terminal's tests check it in many states. The API's browser is not our code.
ELSEWHERE = {"terminal", "replay", "watch", "api-docs"}


def test_no_page_has_a_serious_fault(server, open_page):
    draft = server.new_session(start=False, stocks=[{"symbol": "MERANTI", "reference": "5"}])
    launch(server, "every-page").control("start")
    page = open_page(server, "instructor", "/admin/exchange/session/")
    names = (draft.replace("-", " ").title(), "Week 5")
    sessions = [
        page.get_by_role("link", name=e, exact=True).first.evaluate("a => a.href") for e in names
    ]
    waiting, seen, faults = (
        [server.url + "/", server.url + "/admin/", *reversed(sessions)],
        set(),
        [],
    )
    while waiting:
        address = waiting.pop()
        kind = resolve(urlsplit(address).path).url_name
        if address in sessions:  # a draft and a running one show different things
            sessions.remove(address)
        elif kind in ELSEWHERE or kind in seen:
            continue
        seen.add(kind)
        answer = page.request.get(address)
        if not answer.ok:
            faults.append(f"{address} gives {answer.status}")
        elif "text/html" in answer.headers["content-type"]:
            page.goto(address)
            for theme, rules in (("dark", {}), ("light", {"runOnly": OF_COLOUR})):
                page.evaluate(THEME, theme)
                found = Terminal(page).accessibility_faults(only_serious=True, **rules)
                faults += [f"{kind}, {theme}: {each}" for each in found]
            waiting += reversed(page.evaluate(LINKS))
    assert not faults, "\n".join(faults)
    assert {"session_room", "session_accounts", "session_marks", "docs-page"} <= seen
    assert {"desk", "profile", "session_roles"} <= seen
