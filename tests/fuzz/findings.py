"""Gathers every fault of a run, with the first input that caused each."""

import logging
import traceback


class Findings(logging.Handler):
    """It also hears each error that is logged, which is how the host reports a fault."""

    def __init__(self):
        super().__init__(logging.ERROR)
        self.trying, self.faults = None, {}

    def add(self, fault):
        if (told := str(fault)[:900]) not in self.faults:
            self.faults[told] = ascii(self.trying)[:1500]
            print(told, self.faults[told], sep="\n", flush=True)  # `-s` shows it in a long run

    def raised(self, error):
        frames = traceback.extract_tb(error.__traceback__)
        ours = [each for each in frames if "site-packages" not in each.filename][-3:]
        place = " < ".join(f"{each.filename}:{each.lineno}" for each in reversed(ours))
        if not any(place in each for each in self.faults):
            self.add(f"{place}: {error!r}")

    def emit(self, record):
        if record.exc_info:
            self.raised(record.exc_info[1])
        elif record.name != "django.request":
            self.add(record.getMessage())

    def check(self):
        assert not self.faults, "\n\n".join(f"{e}\n    from {by}" for e, by in self.faults.items())
