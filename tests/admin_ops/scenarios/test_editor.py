"""Editing a scenario in admin, and keeping a library."""

from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from admin_ops.scenarios.editor.sections import PARTS, SECTIONS
from exchange.scenarios import library, shipped
from exchange.scenarios.reading import read
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import keys_of
from tests.admin_ops.scenarios.conftest import LIBRARY

EVERY_KEY = (Path(__file__).parents[2] / "exchange/scenarios/format-1.toml").read_text()


def errors(page):
    return {name: texts[0] for name, texts in page.context["form"].errors.items()}


def test_every_table_and_list_has_a_form():
    tables = {each.name for each in keys_of(Scenario) if each.shape.tables or each.shape.is_list}
    assert set(PARTS) == tables | {"basics"}


def test_saving_any_form_unchanged_changes_nothing(own):
    own.replace(EVERY_KEY)
    before = own.text
    for name, part in PARTS.items():
        path = f"edit/{name}/1/" if part.one else f"edit/{name}/"
        assert own.client.post(own.url + path, own.opened(path)).status_code == 302, path
        assert own.text.split() == before.split(), path
    for name in SECTIONS:
        assert own.get(f"list/{name}/").status_code == 200
    assert own.get().context["chart"].line


def test_a_form_changes_only_its_own_lines_and_keeps_the_comments(own):
    before = own.text
    own.fill("edit/news/2/", {"headline": 'Rates "cut" <b>', "shock.0.over": '"90 seconds"'})
    expected = before.replace(
        "Central bank cuts interest rates, to the market's surprise", 'Rates \\"cut\\" <b>'
    ).replace('over = "1m"', 'over = "1m30s"', 1)
    assert own.text == expected
    assert "Rates &quot;cut&quot; &lt;b&gt;" in own.get("list/cues/").text


def test_items_are_added_copied_and_removed(own):
    own.fill("edit/bots/?kind=momentum", {"trades": "FKLI", "size": "7"})
    own.fill("edit/news/", {"headline": "Late", "to": ["dealer"], "shock.0.percent": "1 to 2"})
    own.fill("edit/roles/1/", {"positions.0.symbol": "FKLI", "positions.0.lots": "-2"})
    own.fill("edit/products/1/", {"months": "second month = 1604\r\n", "terms.band": "40"})
    scenario = read(own.text)
    assert (type(scenario.bots[-1]).__name__, scenario.bots[-1].size) == ("Momentum", 7)
    assert (scenario.news[-1].to, scenario.news[-1].shock[0].percent.high) == (("dealer",), 20000)
    assert scenario.roles[0].positions[0].lots == -2
    assert scenario.products[0].months == {"second month": 16040000}
    assert scenario.products[0].terms.band == 40

    first = own.opened("edit/bots/1/")["was"]
    own.post("edit/bots/1/list/", {"was": first, "action": "copy"})
    own.post("edit/bots/1/list/", {"was": first, "action": "remove"})
    own.fill("edit/roles/1/", {"positions.0.remove": "on"})
    assert read(own.text).bots == (*scenario.bots[1:], scenario.bots[0])
    assert read(own.text).roles[0].positions == ()


def test_a_fault_is_saved_as_typed_shown_at_its_field_and_stops_a_launch(own):
    page = own.fill("edit/news/2/", {"at": "soon", "shock.0.percent": "90"})
    assert set(errors(page)) == {"at", "shock.0.percent"}
    assert own.opened("edit/news/2/")["at"] == ["soon"]
    assert "Has faults" in own.client.get(LIBRARY).text
    own.post("launch/", {"name": "x", "way": "one", "practice": "closed"})
    assert own.owner.taught_sessions.count() == 1
    own.fill("edit/news/2/", {"at": "", "shock.0.percent": "1"})
    assert library.find(own.owner, own.key).sound


def test_what_no_file_can_hold_is_refused_and_left_in_the_form(own):
    before = own.text
    page = own.fill("edit/products/1/", {"months": "june 1604", "terms.name": "a\x1bb"})
    assert "control character" in errors(page)["terms.name"]
    page = own.fill("edit/products/1/", {"months": "june 1604"})
    assert "equals sign" in errors(page)["months"]
    assert "june 1604</textarea>" in page.text
    assert own.text == before


def test_two_tabs_clash_only_over_the_same_item(own):
    maker, noise, same = (own.opened(f"edit/bots/{each}/") for each in (1, 2, 2))
    own.post("edit/bots/1/list/", {"was": maker["was"], "action": "remove"})
    own.post("edit/bots/2/", noise | {"rate": "33"})  # it is now the first
    assert [getattr(each, "rate", None) for each in read(own.text).bots] == [33, None]

    before = own.text
    page = own.post("edit/bots/2/", same | {"rate": "44"})
    assert "changed or removed elsewhere" in page.text
    assert 'value="44"' in page.text
    assert "Nothing changed" in own.post("edit/bots/1/list/", maker | {"action": "remove"}).text
    assert own.text == before
    own.post("edit/bots/2/", same | {"rate": "44", "over": "new"})
    assert [getattr(each, "rate", None) for each in read(own.text).bots] == [33, None, 44]


def test_a_clash_can_be_settled_by_replacing(own):
    stale = own.opened("edit/basics/")
    own.fill("edit/basics/", {"title": "Theirs"})
    page = own.post("edit/basics/", stale | {"title": "Mine"})
    assert read(own.text).title == "Theirs"
    own.post("edit/basics/", stale | {"title": "Mine", "over": page.context["target"].version})
    assert library.find(own.owner, own.key).title == "Mine"


def test_the_source_keeps_a_broken_text_and_names_its_line(own):
    stale = own.opened("source/")
    page = own.fill("source/", {"text": own.text.replace('"15m"', "15m").replace("\n", "\r\n")})
    assert 'data-line="6"' in page.text
    assert own.get("edit/basics/").request["PATH_INFO"].endswith("/source/")
    page = own.post("source/", stale | {"text": "# mine"})
    assert "changed elsewhere" in page.text
    assert "# mine</textarea>" in page.text
    assert "length = 15m" in own.text


def test_a_file_is_exported_imported_copied_and_deleted(own):
    def upload(data):
        file = SimpleUploadedFile("a.toml", data)
        return own.client.post(LIBRARY + "add/", {"file": file}, follow=True)

    exported = own.get("export/")
    assert "first-orders.toml" in exported["Content-Disposition"]
    assert upload(exported.text.encode("utf-16")).context["entry"].text == own.text
    assert "with faults" in upload(exported.content.replace(b"size = 40", b"size = 0")).text
    assert "no scenario" in upload(b"Date,Close\n").text
    assert "at most 500,000 bytes" in upload(b"#" * 500_001).text
    assert own.post("copy/").context["entry"].title == "First orders (copy)"
    assert own.client.post(LIBRARY + "add/", {"blank": ""}, follow=True).context["entry"].sound
    own.post("delete/")
    assert own.owner.scenarios.count() == 4
    assert own.get().status_code == 404


def test_the_preview_draws_the_seed_that_is_asked_for(own):
    one, again, two = (own.get(f"?seed={each}").context for each in (1, 1, 2))
    assert one["chart"] == again["chart"] != two["chart"]
    news = [cue for _, mark, cue in one["timeline"] if mark]
    assert len(one["chart"].marks) == len(news) == 2
    assert "whole number" in own.get("?seed=x").text


def test_every_shipped_scenario_is_listed_and_previews(mine):
    listed = mine.client.get(LIBRARY).context["shipped"]
    assert [entry.key for entry, _ in listed] == shipped.names()
    for entry, outline in listed:
        assert outline.length
        assert mine.client.get(f"{LIBRARY}{entry.key}/").context["chart"].line


def test_only_its_owner_reaches_a_scenario_and_nobody_changes_a_shipped_one(own, mine, theirs):
    dealer = Client()
    dealer.force_login(mine.buyer, "django.contrib.auth.backends.ModelBackend")
    edits = ("delete/", "source/", "prices/", "list/bots/", "edit/basics/", "edit/bots/1/list/")
    for path in ("", "launch/", "copy/", "export/", *edits):
        assert theirs.client.post(own.url + path).status_code == 404
        assert dealer.get(own.url + path, follow=True).status_code == 403
    for path in edits:
        assert mine.client.post(f"{LIBRARY}first-orders/{path}").status_code == 403


def test_faults_with_one_text_are_listed_together(own):
    own.fill("edit/news/1/", {"at": "soon"})
    page = own.fill("edit/news/2/", {"at": "soon"})
    [(_, places)] = page.context["fault_groups"]
    assert [fault.place for fault, _ in places] == ["news 1 (at)", "news 2 (at)"]
    assert "News 1 (at)</a>; <a" in page.text
