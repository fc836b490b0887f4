"""One module for each shipped scenario, named after it, with a `STUDY`."""

from importlib import import_module

from bench.seat.study import Study


def study_of(scenario: str) -> Study:
    study: Study = import_module(f"{__name__}.{scenario.replace('-', '_')}").STUDY
    return study
