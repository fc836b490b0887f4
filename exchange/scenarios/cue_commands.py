"""The commands of one cue, once its time is known. Each raises `Wrong` at the key at fault."""

from collections.abc import Iterator, Sequence

from engine import commands
from engine.lesson import records
from engine.lesson.plan import Role
from engine.lesson.transfers import CLIENTS
from engine.operations.interventions.records import ResumeTrading, StopTrading
from engine.terms import Phase, Side
from engine.times import SECOND, Time
from engine.values import PRICE_SCALE, Percent, Price, Quantity
from exchange.scenarios import cue_parts as parts
from exchange.scenarios.drawing import Draw
from exchange.scenarios.faults import Wrong, one_of, under
from exchange.scenarios.shapes import Range
from exchange.scenarios.stage import Stage, check_on_tick
from exchange.scenarios.symbols import symbol_in, underlying_in

TENDER_STANDS = 30 * SECOND
HUNDREDTH = PRICE_SCALE // 100


class CueCommands:
    def __init__(self, stage: Stage, roles: Sequence[Role], draw: Draw, time: Time) -> None:
        self._stage, self._roles, self._draw, self._time = stage, roles, draw, time

    def of(self, cue: parts.Cue, origin: Time) -> Iterator[commands.Command]:
        """`origin` is what its times count from."""
        time = self._time
        match cue:
            case parts.NewsCue():
                news = records.News(cue.headline, cue.body, cue.kind, self._audience(cue.to))
                yield commands.PublishNews(time, news)
                yield from self._shocks(cue.shock)
            case parts.ShockCue():
                yield from self._shocks(cue.shock)
            case parts.ExposureCue():
                yield commands.AssignTask(time, self._exposure(cue))
            case parts.TimedTaskCue():
                yield commands.AssignTask(time, self._task(cue, self._until(cue, origin)))
            case parts.SlipCue():
                yield self._slip(cue)
            case parts.BuyingInCue():
                stock = self._stage.contract(cue.symbol, time)
                shares = self._draw.between(cue.quantity.low, cue.quantity.high, stock.lot)
                yield commands.StartBuyingIn(time, CLIENTS, stock.symbol, Quantity(shares))
            case parts.FixingCue():
                value = self._draw.between(cue.value.low, cue.value.high, HUNDREDTH)
                yield commands.SetFixing(time, cue.name.upper(), Price(value))
            case parts.MarginCallCue():
                yield commands.CallMargins(time)
            case parts.SettingCue():
                code = one_of(cue.product, self._stage.market.products, "listed product", "product")
                yield commands.ChangeSetting(time, code, cue.setting, cue.value)
            case parts.HaltCue():
                yield from self._halt(cue)
            case parts.SpeedCue():
                yield commands.SetSpeed(time, cue.speed)

    def _halt(self, cue: parts.HaltCue) -> Iterator[commands.Intervene]:
        market, scope = self._stage.market, cue.scope.lower()
        if scope not in market.venues:
            scope = cue.scope.upper()
        if scope not in (*market.venues, *(each.code for each in market.timetabled)):
            with under("scope"):
                scope = symbol_in(market, cue.scope)
        yield commands.Intervene(self._time, StopTrading(scope, Phase(cue.phase)), cue.reason)
        if cue.lasts is None:
            if cue.pre_open is not None:
                raise Wrong("A pre-open follows a halt that ends. Give lasts too.", "pre-open")
        elif (resumed := Time(self._time + cue.lasts)) < self._stage.end:
            yield commands.Intervene(resumed, ResumeTrading(scope, cue.pre_open))
        else:
            raise Wrong(f"It could end at {self._stage.clock(resumed)}, after the lesson.", "lasts")

    def _audience(self, to: Sequence[str]) -> records.Audience:
        names = [each.name for each in self._roles]
        return records.Audience(roles=tuple(one_of(each, names, "role", "to") for each in to))

    def _shocks(self, shocks: Sequence[parts.ShockPart]) -> Iterator[commands.ShockValue]:
        for number, each in enumerate(shocks):
            with under("shock", number, "underlying"):
                underlying = underlying_in(self._stage.market, each.underlying)
            percent = Percent(self._not_zero(each.percent, HUNDREDTH, "shock", number, "percent"))
            shock = records.Shock(underlying, percent, each.after, each.over, each.lasts)
            yield commands.ShockValue(self._time, shock)

    def _not_zero(self, size: Range[int] | Range[Percent], step: int, *keys: str | int) -> int:
        if size.low <= 0 <= size.high:
            advice = "To go either way, put two cues in a group with one-of."
            raise Wrong(f"This can't be zero, or run through zero. {advice}", *keys)
        return self._draw.between(size.low, size.high, step)

    def _exposure(self, cue: parts.ExposureCue) -> records.Exposure:
        contract = self._stage.contract(cue.symbol, self._time)
        lots = self._not_zero(cue.lots, contract.lot, "lots")
        return records.Exposure(self._audience(cue.to), contract.symbol, lots, cue.reason)

    def _slip(self, cue: parts.SlipCue) -> commands.MistypeOrder:
        symbol, side = (
            self._stage.contract(cue.symbol, self._time).symbol,
            self._side(cue.side, None),
        )
        lots, ticks = (self._draw.between(e.low, e.high) for e in (cue.quantity, cue.ticks))
        to = self._audience(cue.to)
        return commands.MistypeOrder(self._time, to, symbol, side, Quantity(lots), ticks)

    def _until(self, cue: parts.TimedTaskCue, origin: Time) -> Time:
        stage, key = self._stage, "lasts" if cue.until is None else "until"
        if cue.until is not None and cue.lasts is not None:
            raise Wrong("Give lasts or until, not both.", key)
        if cue.until is not None:
            if cue.group and cue.at.low < 0 <= cue.until:
                raise Wrong("Its at names a day, so this must too. Or use lasts.", key)
            until = stage.time_of(cue.until, origin)
        elif cue.lasts is not None:
            until = Time(self._time + cue.lasts)
        elif isinstance(cue, parts.TenderCue):
            until = min(Time(self._time + TENDER_STANDS), stage.end)
        else:
            until = stage.end
        if not self._time < until <= stage.end:
            given, due, end = map(stage.clock, (self._time, until, stage.end))
            raise Wrong(
                f"It could be given at {given} and be due at {due}. It must be due after it is "
                f"given, and by the end, {end}.",
                key,
            )
        return until

    def _task(self, cue: parts.TimedTaskCue, until: Time) -> records.Task:
        contract, to = self._stage.contract(cue.symbol, until), self._audience(cue.to)
        symbol, size = contract.symbol, cue.quantity
        if size.low % contract.lot or size.high % contract.lot:
            raise Wrong(f"{symbol} trades in lots of {contract.lot} shares.", "quantity")
        quantity = Quantity(self._draw.between(size.low, size.high, contract.lot))
        if isinstance(cue, parts.QuotingCue):
            return records.QuotingDuty(to, symbol, quantity, cue.widest, until)
        if isinstance(cue, parts.ClientOrderCue):
            check_on_tick(contract, cue.limit, "limit")
            self._check_client_accounts(to)
            side = self._side(cue.side, cue.limit)
            return records.ClientOrder(to, symbol, side, quantity, until, cue.limit, cue.client)
        assert isinstance(cue, parts.TenderCue)
        check_on_tick(contract, cue.price, "price")
        if cue.price is not None and (cue.edge.low or cue.edge.high):
            raise Wrong("Give a price or an edge, not both.", "edge")
        side, edge = (
            self._side(cue.side, cue.price),
            self._draw.between(cue.edge.low, cue.edge.high),
        )
        return records.TenderOffer(to, symbol, side, quantity, until, cue.price, edge, cue.client)

    def _side(self, way: parts.Way, price: Price | None) -> Side:
        if way is not parts.Way.EITHER:
            return Side(way.value)
        if price is not None:
            raise Wrong("A fixed price suits only one side. Choose buy or sell.", "side")
        return self._draw.some_of(list(Side))[0]

    def _check_client_accounts(self, to: records.Audience) -> None:
        for role in self._roles:
            if not role.client_account and (to.public or role.name in to.roles):
                raise Wrong(
                    f"The role {role.name} has no account for clients. Give it client-account = "
                    "true under [[roles]], or send this to other roles.",
                    "to",
                )
