"""No operation in the OpenAPI schema gives a 500, or an answer that the schema doesn't allow."""

import json
import os
import re
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from urllib.parse import quote, urlencode

import pytest
import requests
import schemathesis
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from schemathesis.checks import not_a_server_error
from schemathesis.core.control import SkipTest
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from tests.fuzz.depth import TIMES, hunt
from tests.fuzz.school import ROLES
from tests.fuzz.values import HARMFUL, USUAL, Values
from tests.permissions.test_routes import patterns

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
ONLY = os.environ.get("LANTAI_FUZZ_ONLY", "")
HARMS = (0, 0.1, 0.3) if TIMES else (0.2,)
TRIES = 4  # after each case, until a sensible request has been carried out
# These spoil the market for the other operations, so they go last.
UPSETTING = re.compile("DELETE|control|interventions|accounts|dealers|cancel-all|flatten|reverse")
LEAST_REACHED = 0.7  # of the operations, which must have been carried out and not only refused

schemathesis.openapi.format("decimal", st.sampled_from(USUAL["decimal"] + HARMFUL["decimal"]))


class Caller:
    def __init__(self, school, findings):
        self.school, self.findings = school, findings
        self.raw = json.loads(school.clients["dealer"].get("/api/schema/?format=json").content)
        self.statuses, self._sent = defaultdict(set), set()

    def operations(self):
        config = schemathesis.Config.from_dict({"generation": {"with-security-parameters": False}})
        found = schemathesis.openapi.from_dict(self.raw, config=config).get_all_operations()
        return [each for each in (result.ok() for result in found) if ONLY in each.label]

    def attempt(self, dice, case):
        """The case with real names mixed in, and then others like it that are nearer to sense."""
        described = self.raw["paths"][case.operation.path][case.method.lower()]
        values = self._values(dice, 0)
        parts = self._parameters(values, described, "path")
        if dice.random() < 0.2:
            parts |= {k: v for k, v in (case.path_parameters or {}).items() if k != "slug"}
        has_body = isinstance(case.body, dict | list | str | int | float | None)
        body = [values.mixed_into(case.body)] if has_body else []
        self._send(case, parts, values.mixed_into(dict(case.query or {})), body)
        for _ in range(TRIES):
            if self.best(case.operation) >= 300:
                self._send_like(case, described, dice, 0)
        for harm in HARMS:
            self._send_like(case, described, dice, harm)

    def best(self, operation):
        return min((e for role in ROLES for e in self.statuses[operation.label, role]), default=400)

    def _send_like(self, case, described, dice, harm):
        values = self._values(dice, harm)
        parts, query = (self._parameters(values, described, e) for e in ("path", "query"))
        content = described.get("requestBody", {}).get("content", {})
        self._send(case, parts, query, [values.of(e["schema"]) for e in content.values()][:1])

    def _values(self, dice, harm):
        slugs = [*[self.school.slugs["live"]] * 4, *self.school.slugs.values()]
        real = {"slug": slugs, "lesson": slugs, "class_of": slugs}
        return Values(self.raw["components"]["schemas"], dice, harm, real)

    def _parameters(self, values, described, place):
        chosen = {
            each["name"]: values.of(each["schema"], each["name"])
            for each in described.get("parameters", ())
            if each["in"] == place and (place == "path" or values.dice.random() < 0.1 + values.harm)
        }
        if "slug" in chosen:
            chosen["slug"] = values.dice.choice(values.real["slug"])
        return chosen

    def _send(self, case, parts, query, body):
        path = case.operation.path
        for name, part in parts.items():
            path = path.replace(f"{{{name}}}", quote(str(part), "", errors="surrogatepass"))
        path += "?" + urlencode(query, doseq=True, errors="surrogatepass")
        text = json.dumps(body[0]) if body else ""
        for role in ROLES:
            self.findings.trying = request = (role, case.method, path, text)
            barred = role == "dealer" and self.statuses[case.operation.label, role] == {403}
            if request in self._sent or (barred and not TIMES):
                continue
            self._sent.add(request)
            answer = self.school.clients[role].generic(case.method, path, text, "application/json")
            self.statuses[case.operation.label, role].add(answer.status_code)
            self._check(case, answer)
            if answer.status_code < 300 and case.method != "GET":
                self.school.mend()

    def _check(self, case, answer):
        headers = {name: [value] for name, value in answer.headers.items()}
        request = requests.Request(case.method, "http://testserver/").prepare()
        with ThreadPoolExecutor(1) as thread:  # Playwright may have this one's event loop
            content = thread.submit(b"".join, answer).result()
        response = schemathesis.Response(answer.status_code, headers, content, request, 0, False)
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as failures:
            for each in failures.exceptions:
                self.findings.add(f"{case.operation.label}: {each.title}: {each.message[:400]}")


@pytest.mark.filterwarnings("ignore:StreamingHttpResponse must consume")
def test_every_operation_answers_as_the_schema_says(school, findings):
    caller = Caller(school, findings)
    operations = caller.operations()
    for operation in sorted(operations, key=lambda each: bool(UPSETTING.search(each.label))):
        if TIMES and operation.method.upper() != "GET":
            school.renew()
        hunt(2, caller.attempt, operation.as_strategy())
        if TIMES:
            with suppress(Unsatisfiable, SkipTest):  # it takes nothing that could break the schema
                hunt(1, caller.attempt, operation.as_strategy(schemathesis.GenerationMode.NEGATIVE))
    findings.check()
    refused = [each.label for each in operations if caller.best(each) >= 300]
    print(f"Of {len(operations)} operations, these {len(refused)} were only refused: {refused}")
    assert ONLY or len(refused) <= (1 - LEAST_REACHED) * len(operations)


def test_a_seats_reads_which_are_not_in_the_schema_give_no_500(school, findings):
    routes = [pattern for pattern, _ in patterns() if "/seats/<str:seat>/" in pattern]
    statuses = set()

    def attempt(dice):
        values = Values({}, dice, dice.choice([0, 0.2]), {"slug": [school.slugs["live"]]})

        def part(found):
            value = values.of({"type": "integer" if found[1] == "int" else "string"}, found[2])
            return quote(str(value), "", errors="surrogatepass")

        for route in routes:
            findings.trying = path = "/" + re.sub(r"<(\w+):(\w+)>", part, route)
            statuses.add(status := school.clients[dice.choice(ROLES)].get(path).status_code)
            if status >= 500:
                findings.add(f"{route}: {status}")

    hunt(4, attempt)
    findings.check()
    assert 200 in statuses
