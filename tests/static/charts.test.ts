import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { candleStart, fillMarks, formatPlotted } from "../../static/src/figures/candles";
import { decimal } from "../../static/src/figures/decimal";
import { roundScale, stepsOf } from "../../static/src/figures/depth-curve";
import { ownLevels } from "../../static/src/figures/own-levels";
import { leastMove } from "../../static/src/panels/chart/look";
import { firstToDraw } from "../../static/src/panels/chart/reach";
import { CandleHistory, MOST_CANDLES } from "../../static/src/state/candles";
import { featureOf } from "../../static/src/state/features";
import { TradeFollower } from "../../static/src/state/trade-follower";
import { VolumeAtPrice } from "../../static/src/state/volume-at-price";
import { LONGEST_RETRY_MS } from "../../static/src/wire/connection";
import type { Trade } from "../../static/src/wire/objects";
import { CLOCK, FILL, FKLI, Line, NINE, ORDER } from "./samples";

const at = (time: string, day = 21) => `2012-05-${day}T${time}+08:00`;

function trade(id: number, price: string, quantity: number, time = NINE, symbol = "FKLIM2"): Trade {
  const standing = { kind: "book", status: "standing", replaces: null, replaced_by: null } as const;
  return { id, symbol, price, quantity, time, aggressor: "buy", ...standing };
}

/** A desk whose stream of trades and whose API the test plays. */
function market(context: TestContext) {
  const line = new Line(context).greet();
  const asked: { url: string; reply(response: unknown): void }[] = [];
  context.mock.method(globalThis, "fetch", (url: string) => {
    return new Promise((reply) => asked.push({ url, reply }));
  });
  let sequence = 1;
  line.snapshot("trades", sequence, { trades: [] });
  return {
    line,
    asked,
    tape: line.desk.tape.trades,
    stream: (...trades: Trade[]) => line.update("trades", sequence + 1, sequence++, { trades }),
    reconnect(...trades: Trade[]) {
      line.hangUp();
      context.mock.timers.tick(LONGEST_RETRY_MS);
      line.greet().snapshot("trades", ++sequence, { trades });
    },
    async answer(body: object, ok = true) {
      asked.shift()?.reply({ ok, json: async () => body });
      await settled();
    },
  };
}

function volumes(last_trade: number, prices: Record<string, number>) {
  const listed = Object.entries(prices).map(([price, volume]) => ({ price, volume }));
  return { day: "2012-05-21", last_trade, prices: listed };
}

function byPrice(prices: Record<string, number>) {
  return new Map(Object.entries(prices).map(([price, lots]) => [decimal(price), lots]));
}

function flat(time: string, price: string, volume: number) {
  return { time, open: price, high: price, low: price, close: price, volume, vwap: price };
}

test("a trade counts once, whether the history or the stream has it first", async (context) => {
  const { line, stream, answer } = market(context);
  const shown = featureOf(line.desk, VolumeAtPrice).watch("FKLIM2");
  stream(trade(1, "1600.0", 1), trade(2, "1600.0", 2));
  await answer(volumes(1, { "1600.0": 1 }));
  assert.deepEqual(shown.value, byPrice({ 1600: 3 }));

  const other = featureOf(line.desk, VolumeAtPrice).watch("FKLIU2");
  await answer(volumes(3, { "1590.0": 4 }));
  stream(trade(3, "1590.0", 4, NINE, "FKLIU2"), trade(4, "1590.0", 8, NINE, "FKLIU2"));
  assert.deepEqual([shown.value, other.value], [byPrice({ 1600: 3 }), byPrice({ 1590: 12 })]);
});

test("a short break is made up from the snapshot, and a long one from the API", async (context) => {
  const { line, asked, stream, reconnect, answer } = market(context);
  const shown = featureOf(line.desk, VolumeAtPrice).watch("FKLIM2");
  await answer(volumes(0, {}));
  stream(trade(1, "1600.0", 1));
  reconnect(trade(1, "1600.0", 1), trade(2, "1600.0", 2));
  context.mock.timers.tick(1000);
  assert.deepEqual([shown.value, asked.length], [byPrice({ 1600: 3 }), 0]);

  reconnect(trade(900, "1601.0", 5));
  context.mock.timers.tick(1000);
  await answer({ code: "storage", detail: "The disk is busy." }, false);
  stream(trade(901, "1601.0", 1));
  context.mock.timers.tick(2000);
  await answer(volumes(900, { "1600.0": 70, "1601.0": 5 }));
  assert.deepEqual(shown.value, byPrice({ 1600: 70, 1601: 6 }));
});

test("a struck-out trade is taken back, and one reported apart never counts", async (context) => {
  const { line, tape, stream, answer } = market(context);
  const shown = featureOf(line.desk, VolumeAtPrice).watch("FKLIM2");
  await answer(volumes(0, {}));
  stream(trade(1, "1700.0", 5), { ...trade(2, "1600.0", 100), kind: "large-trade" });
  assert.deepEqual(shown.value, byPrice({ 1700: 5 }));

  const corrected = [{ ...trade(1, "1700.0", 5), status: "adjusted" }];
  const trades = [{ ...trade(3, "1650.0", 5), kind: "adjusted" }];
  line.update("trades", 3, 2, { trades, corrected });
  await answer(volumes(3, { "1650.0": 5 }));
  assert.deepEqual(shown.value, byPrice({ 1650: 5 }));
  assert.equal(tape.value.at(-1)?.status, "adjusted");
});

test("a correction in a break is heard once, though its trade has left the tape", async (context) => {
  const { line, asked, answer } = market(context);
  line.snapshot("trades", 2, { trades: [trade(900, "1600.0", 1)] });
  const shown = featureOf(line.desk, VolumeAtPrice).watch("FKLIM2");
  await answer(volumes(900, { "1600.0": 1, "1700.0": 5 }));
  const corrected = [{ ...trade(1, "1700.0", 5), status: "cancelled" }];
  for (const sequence of [3, 4]) {
    line.snapshot("trades", sequence, { trades: [trade(900, "1600.0", 1)], corrected });
    assert.equal(asked.length, sequence === 3 ? 1 : 0);
    await answer(volumes(900, { "1600.0": 1 }));
  }
  assert.deepEqual(shown.value, byPrice({ 1600: 1 }));
});

test("a new day starts from nothing, and the last watcher ends the count", async (context) => {
  const { line, asked, stream, answer } = market(context);
  const feature = featureOf(line.desk, VolumeAtPrice);
  const shown = feature.watch("FKLIM2");
  assert.equal(feature.watch("FKLIM2"), shown);
  assert.equal(asked.length, 1);
  await answer(volumes(0, { "1600.0": 9 }));
  line.say({ type: "clock", clock: { ...CLOCK, time: at("08:15:00", 22) } });
  assert.equal(shown.value.size, 0);

  feature.release("FKLIM2");
  stream(trade(1, "1600.0", 1, at("08:45:00", 22)));
  feature.release("FKLIM2");
  stream(trade(2, "1600.0", 2, at("08:45:00", 22)));
  assert.deepEqual(shown.value, byPrice({ 1600: 1 }));
});

test("every trade is counted once through bursts, breaks and late answers", async (context) => {
  const { tape, stream, reconnect } = market(context);
  let seed = 7;
  const random = (below: number) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const all: Trade[] = [];
  const ours = () => all.filter(({ symbol }) => symbol === "FKLIM2").map(({ id }) => id);
  let counted: number[] = [];
  let [loads, reply] = [0, () => {}];
  new TradeFollower<{ last_trade: number; ids: number[] }>(tape, "FKLIM2", {
    load() {
      loads++;
      const history = { last_trade: all.length, ids: ours() };
      return new Promise((resolve) => (reply = () => resolve(history)));
    },
    start: ({ ids }) => (counted = ids),
    add: (trades) => counted.push(...trades.map(({ id }) => id)),
  });
  for (let turn = 0; turn < 300; turn++) {
    const made = Array.from({ length: random(10) ? 1 + random(5) : 150 + random(200) }, (_, n) =>
      trade(all.length + n + 1, "1600.0", 1, NINE, random(3) ? "FKLIU2" : "FKLIM2"),
    );
    all.push(...made);
    if (!random(3)) context.mock.timers.tick(1000);
    if (!random(3)) reply();
    await settled();
    if (random(10)) stream(...made);
    else reconnect(...all.slice(-200));
    assert.deepEqual(counted, ours().slice(0, counted.length));
  }
  for (let turn = 0; turn < 3; turn++) {
    context.mock.timers.tick(1000);
    reply();
    await settled();
  }
  assert.deepEqual(counted, ours());
  assert.ok(loads > 5);
});

test("trades carry on the last candle and the day's VWAP, which starts again", async (context) => {
  const { tape, stream, answer } = market(context);
  const history = new CandleHistory(tape, "FKLIM2", "1m");
  const results = [flat(NINE, "-1.0", 2)];
  await answer({ last_trade: 1, day_volume: 2, day_value: "-2.0", results, next: null });
  stream(
    trade(2, "0.5", 1, at("09:00:30")),
    trade(3, "-2.0", 3, at("09:00:59.999")),
    trade(4, "1.0", 1, at("09:01:00")),
    trade(5, "3.0", 4, at("08:45:10", 22)),
  );

  const nine = Date.UTC(2012, 4, 21, 9) / 1000;
  assert.deepEqual(history.candles, [
    { time: nine, open: -1, high: 0.5, low: -2, close: -2, volume: 6, vwap: -1.25 },
    { time: nine + 60, open: 1, high: 1, low: 1, close: 1, volume: 1, vwap: -0.9286 },
    { time: nine + 85_500, open: 3, high: 3, low: 3, close: 3, volume: 4, vwap: 3 },
  ]);
});

test("older candles load once, and outlast a reload only if they join it", async (context) => {
  const { tape, asked, reconnect, answer } = market(context);
  const history = new CandleHistory(tape, "OKLIM2 C1600", "1m");
  const page = (last_trade: number, next: string | null, ...minutes: number[]) => {
    const results = minutes.map((minute) => flat(at(`09:${minute}:00`), "5.0", last_trade));
    return answer({ last_trade, day_volume: 1, day_value: "5.0", results, next });
  };
  const held = () => history.candles.map(({ time, volume }) => `${(time / 60) % 60}:${volume}`);
  await page(1, "more", 12, 11);
  void history.loadOlder();
  void history.loadOlder();
  assert.deepEqual(
    asked.map(({ url }) => decodeURIComponent(url.replace(/.*candles/, ""))),
    ["/OKLIM2_C1600/?interval=1m&before=2012-05-21T01:11:00.000Z"],
  );
  await page(1, null, 10);
  void history.loadOlder();
  assert.deepEqual([held(), asked.length], [["10:1", "11:1", "12:1"], 0]);

  reconnect(trade(500, "1600.0", 1));
  context.mock.timers.tick(1000);
  await page(500, "more", 13, 12);
  assert.deepEqual(held(), ["10:1", "11:1", "12:500", "13:500"]);
  reconnect(trade(900, "1600.0", 1));
  context.mock.timers.tick(1000);
  await page(900, "more", 40);
  assert.deepEqual(held(), ["40:900"]);
});

test("a chart left open keeps a bounded number of candles", async (context) => {
  const { tape, stream, answer } = market(context);
  const history = new CandleHistory(tape, "FKLIM2", "1s");
  await answer({ last_trade: 0, day_volume: 0, day_value: "0", results: [], next: null });
  const second = (id: number) => new Date(Date.parse(NINE) + 1000 * id).toISOString();
  for (let id = 1; id <= 2 * MOST_CANDLES; id++) stream(trade(id, "1600.0", 1, second(id)));

  assert.ok(history.full && history.candles.length <= 1.1 * MOST_CANDLES);
  assert.equal(history.candles.at(-1)?.time, candleStart(second(2 * MOST_CANDLES), 1));
});

test("a plotted price has the product's decimals, and one between ticks takes the nearest", () => {
  const shown = [1600, 1600.31234567, -1.5, -0.01234567, 1600.17].map((price) =>
    formatPlotted(price, FKLI),
  );
  assert.deepEqual(shown, ["1600.0", "1600.5", "-1.5", "0.0", "1600.17"]);
});

test("fills are marked by candle and side, and a spread's by its leg", () => {
  const legs = [{ symbol: "FKLIM2", side: "sell" as const, price: "1602.0", quantity: 1 }];
  const fills = [
    { ...FILL, symbol: "FKLIM2-FKLIU2", legs, time: at("09:01:05") },
    { ...FILL, symbol: "FKLIU2" },
    { ...FILL, price: "1604.0", quantity: 6, time: at("09:00:40") },
    FILL,
  ];
  const time = candleStart(NINE, 60);
  assert.deepEqual(fillMarks(fills, "FKLIM2", 60), [
    { time, side: "buy", quantity: 8, price: 1603 },
    { time: time + 60, side: "sell", quantity: 1, price: 1602 },
  ]);
});

test("own orders add up by price, and a stop stands at its trigger", () => {
  const orders = [
    ORDER,
    { ...ORDER, remaining: 2 },
    { ...ORDER, status: "waiting" as const, trigger: "1610.0" },
    { ...ORDER, status: "inactive" as const },
    { ...ORDER, price: null },
    { ...ORDER, symbol: "FKLIU2" },
  ];
  assert.deepEqual(ownLevels(orders, "FKLIM2"), [
    { kind: "order", side: "buy", price: "1600.0", quantity: 7 },
    { kind: "stop", side: "buy", price: "1610.0", quantity: 5 },
  ]);
});

test("depth adds up from unpriced orders outward, with implied quantity apart", () => {
  const rungs = [
    { price: "1600.0", quantity: 0, orders: 0, implied: 2 },
    { price: "1599.5", quantity: 5, orders: 1, implied: 1 },
  ];
  const sums = stepsOf(rungs, 10).map(({ real, total }) => `${real}/${total}`);
  assert.deepEqual(sums, ["10/12", "15/18"]);
  assert.deepEqual([1, 4, 5, 18, 113].map(roundScale), [2, 4, 6, 20, 120]);
});

test("a chart that follows the market draws few more candles than are in view, and seldom anew", () => {
  let [first, moves] = [0, 0];
  for (let count = 1; count <= 3000; count++) {
    const next = firstToDraw(first, count - 70, count);
    if (next !== first) moves++;
    first = next;
    assert.ok(first <= Math.max(0, count - 70) && count - first <= 190);
  }
  assert.ok(moves < 50);
});

test("a chart that is scrolled back has drawn what comes into view, and lets it go on return", () => {
  let [first, moves] = [2900, 0];
  for (let inView = 2930; inView >= 0; inView -= 10) {
    assert.ok(first <= inView);
    const next = firstToDraw(first, inView, 3000);
    if (next !== first) moves++;
    first = next;
  }
  assert.ok(first === 0 && moves < 12);
  assert.equal(firstToDraw(first, 2930, 3000), 2870);
});

test("the price axis steps by the tick, or by the power of ten above a small one", () => {
  const steps = { "1": 1, "0.5": 0.5, "0.25": 0.25, "0.05": 0.1, "0.01": 0.01, "0.005": 0.01 };
  for (const [tick, step] of Object.entries(steps)) {
    assert.equal(leastMove({ ...FKLI, ticks: [{ ...FKLI.ticks[0], tick }] } as never), step);
  }
});
