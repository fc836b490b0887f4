"""A short lesson with one task of each kind, in which dealer1 is a broker and dealer2 a hedger."""

SCENARIO = '''
format = 1
title = "A busy desk"
start-date = 2012-05-21
start-time = "10:30"
length = "15m"
brief = """
# Your morning

Work the client's order, and **hedge** what you take. See [the rules](/docs/rules).

<b id="raw">Plain</b> [link](javascript:alert(1)) ![picture](/static/favicon.svg)
"""
notes = "For the instructor's eyes."

[[products]]
code = "FCPO"
reference = 3000

[[products]]
code = "FKLI"
reference = 1600

[[roles]]
name = "broker"
brief = "Brokers put the client first."
cash = 500_000
client-account = true
positions = [{ symbol = "FKLIM2", lots = -20, price = 1600 }]

[[roles]]
name = "hedger"
brief = "Hedgers own a plantation."

[[news]]
headline = "Talk of a strike at the port"
body = "Nobody at the port would comment."
kind = "rumour"
shock = { percent = 1, underlying = "FKLI", lasts = "1m" }

[[news]]
headline = "Your harvest is late"
to = ["hedger"]

[[client-orders]]
to = ["broker"]
symbol = "FKLIM2"
side = "buy"
quantity = 10
lasts = "10m"
client = "Seri Pension Fund"

[[tenders]]
symbol = "FKLIM2"
side = "buy"
quantity = 20
price = 1598
lasts = "10m"
client = "Tanjung Capital"

[[exposures]]
to = ["hedger"]
symbol = "FCPO front month"
lots = 12
reason = "Oil in your tanks"

[[quoting-duties]]
to = ["hedger"]
symbol = "FKLIM2"
quantity = 5
widest = 4
'''


def launch(server, slug, scenario=SCENARIO):
    """The instructor's client. The session has not started."""
    instructor = server.api("instructor", slug)
    body = {"slug": slug, "name": "Week 5", "scenario": scenario, "dealers": ["dealer1", "dealer2"]}
    response = instructor.post(f"{server.url}/api/v1/sessions/", json=body)
    assert response.status_code == 201, response.text
    return instructor
