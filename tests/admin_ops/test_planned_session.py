from datetime import date

from exchange.scenarios.launching import launch
from tests.exchange.scenarios.samples import SMALL


def test_what_a_scenario_relies_on_cannot_be_edited(mine):
    mine.session = session = launch(
        SMALL + '[[stocks]]\nsymbol = "CENGAL"', mine.instructor, seed=1
    )
    mine.url = f"/admin/exchange/session/{session.id}/"

    assert "FKLI, from a previous settlement of 1600" in mine.get("products/").text
    for path, sent in {
        "products/": {},
        "products/FKLI/": {"reference": "1700"},
        "stocks/": {"index_close": "1500"},
        "stocks/update/": {"action": "remove-all"},
        "holidays/": {"holidays_added": "2012-05-21", "interest_rate": "9"},
    }.items():
        assert "scenario sets this" in mine.post(path, **sent).text, path
    assert "scenario sets this" in mine.save(start_date="2012-06-01").text
    mine.save(seed=2, speed=3)
    saved = mine.session = mine.reloaded()
    assert (saved.seed, saved.speed, saved.start_date) == (2, 3, date(2012, 5, 21))

    mine.start()
    assert list(mine.products()) == ["FKLI"]
    assert "can no longer change" in mine.save(seed=3).text
    assert mine.reloaded().seed == 2
