"""Seeded random interventions and dropped connections, mixed into another flow's commands."""

from datetime import timedelta

from msgspec.structs import replace

from engine import commands
from engine.operations.interventions import records
from engine.schedule import expiring_on
from engine.terms import Phase
from tests.engine.board_flow import BoardFlow
from tests.engine.random_flow import ACCOUNTS
from tests.engine.venue_flows import AllVenuesFlow

CONNECTIONS = ("one", "two")


class Intervening:
    def _makers(self):
        return super()._makers() | {self._take_measure: 7, self._end_connection: 0.5}

    def _place(self):
        return replace(super()._place(), connection=self._sometimes(0.2, self._connection()))

    def _connection(self):
        return self.rng.choice(CONNECTIONS)

    def _end_connection(self):
        how = self.rng.choice(list(commands.ConnectionEnd))
        return commands.EndConnection(self.market.time, self._connection(), how)

    def _take_measure(self):
        measures = {self._stop: 4, self._resume: 8, self._limits: 3, self._band: 1, self._fix: 4}
        measures |= {self._remove: 2, self._extend: 1, self._holiday: 0.5}
        return commands.Intervene(self.market.time, self._weighted(measures)(), "A test")

    def _scope(self):
        each = self._instrument()
        return self.rng.choice([each.symbol, each.symbol, each.product.code, each.product.venue])

    def _stop(self):
        phase = self.rng.choice([Phase.HALTED, Phase.FORBIDDEN, Phase.RESERVED])
        return records.StopTrading(self._scope(), phase)

    def _resume(self):
        stopped = [e for e, stop in self.market.interventions.stoppages.items() if not stop.until]
        scope = self.rng.choice(stopped) if stopped else self._scope()
        return records.ResumeTrading(scope, self.rng.choice([None, None, 0, 1, 10]))

    def _ticks_away(self, contract, ticks):
        return contract.last_or_reference + ticks * contract.ticks.at(contract.last_or_reference)

    def _limits(self):
        rng, contract = self.rng, self._instrument()
        lower, upper = (self._ticks_away(contract, way * rng.randint(0, 6)) for way in (-1, 1))
        return rng.choice(
            [
                records.ChangeLimits(contract.symbol, lower, upper),
                records.ChangeLimits(self._scope(), percent=rng.choice([2, 5, 50])),
                records.ChangeLimits(self._scope()),
            ]
        )

    def _band(self):
        return records.ChangeBand(self._scope(), self.rng.choice([0, 1, 1, 3]))

    def _fix(self):
        """A reference price needs a contract that has not traded, so it looks for one."""
        untraded = (e for e in self.market.instruments.values() if e.today.last is None)
        contract = self.rng.choice([self._instrument(), next(untraded, self._instrument())])
        price = self._ticks_away(contract, self.rng.randint(-4, 4))
        return records.FixPrice(contract.symbol, price, reference=self.rng.random() < 0.7)

    def _remove(self):
        symbol = self._sometimes(0.7, self._instrument().symbol)
        return self.rng.choice(
            [
                records.CancelOrders(self._target()[1]),
                records.CancelOrders(account=self.rng.choice(ACCOUNTS), symbol=symbol),
                records.CancelOrders(broker="X", symbol=symbol),
            ]
        )

    def _extend(self):
        return records.ExtendHours(self._scope(), self.rng.choice([1, 15, 100]))

    def _holiday(self):
        day = self.market.day + timedelta(days=self.rng.choice([0, 1, 1, 2]))
        futures = expiring_on(self.market, day)
        values = ((e.symbol, e.reference + e.product.tick) for e in futures)
        return records.DeclareHoliday(day, tuple(values))


class IntervenedVenues(Intervening, AllVenuesFlow):
    pass


class IntervenedBoard(Intervening, BoardFlow):
    pass
