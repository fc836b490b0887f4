import re
from urllib.parse import urldefrag, urljoin

import pytest

from engine.terms import CancelReason, RejectCode
from engine.venues.registry import VENUES
from exchange import rulebook
from exchange.why import rejections, rules


def leads_somewhere(url):
    path, anchor = urldefrag(url)
    name = path.removeprefix("/docs/")
    if name.startswith("images/"):
        return rulebook.image(name.removeprefix("images/")) is not None
    return name in rulebook.names() and (not anchor or f'id="{anchor}"' in rulebook.page(name).html)


@pytest.mark.parametrize("venue", VENUES)
def test_every_rejection_and_cancellation_links_to_a_section_that_exists(venue):
    links = [
        *(rejections.explain(c, venue, option).rule for c in RejectCode for option in (0, 1)),
        *(rules.link(rules.REJECTIONS[code], venue) for code in RejectCode),
        *(rules.link(rules.CANCELLATIONS[reason], venue) for reason in CancelReason),
        *(
            rules.link(sections, venue)
            for sections in vars(rules).values()
            if isinstance(sections, dict) and rules.BMD in sections
        ),
    ]
    assert [link.url for link in links if not leads_somewhere(link.url)] == []
    gateway = rejections.explain("unavailable", venue).text
    assert gateway not in {rejections.explain(code, venue).text for code in RejectCode}


def test_every_link_and_picture_in_the_rulebook_and_the_guide_works():
    pages = [rulebook.page(name) for name in (*rulebook.RULES, *rulebook.guide())]
    urls = {
        urljoin(page.url, target)
        for page in pages
        for target in re.findall(r'(?:href|src)="([^"]+)"', page.html)
    }
    own = [url for url in urls if url.startswith("/docs/")]
    assert len(own) > 30
    assert sorted(url for url in own if not leads_somewhere(url)) == []
    assert [page.name for page in pages if re.search(r"<a>| style=", page.html)] == []


@pytest.mark.django_db
def test_anyone_may_read_the_pages_and_nothing_else(client):
    page = client.get("/docs/", follow=True).content.decode()
    assert '<h2 id="the-price-band">' in page and '<a href="#the-price-band">' in page
    assert '<a href="products#hours">' in page and 'href="/docs/guide/why"' in page
    assert client.get("/docs/images/terminal.png")["Content-Type"] == "image/png"
    for path in ("nothing", "../README", "rules.md", "images/..", "images/%00", "guide/"):
        assert client.get(f"/docs/{path}").status_code == 404
