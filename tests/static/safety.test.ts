import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { completions } from "../../static/src/state/completion";
import { echo } from "../../static/src/state/echo";
import { featureOf } from "../../static/src/state/features";
import { KeyDealing } from "../../static/src/state/key-dealing";
import { LineReader, PATIENCE_MS, PAUSE_MS } from "../../static/src/state/line-reader";
import { Alerting } from "../../static/src/state/price-alerts";
import { BOUNCE_MS, PRICES_WAIT_MS, QUIET_MS, Safety } from "../../static/src/state/safety";
import { changeSettings, settings, USUAL } from "../../static/src/state/settings";
import { listenForSounds } from "../../static/src/state/sounds";
import {
  exitProblem,
  priceWarning,
  sizeWarning,
  tickProblem,
} from "../../static/src/state/warnings";
import type { NewOrder, Request } from "../../static/src/wire/frames";
import type { Order, Position } from "../../static/src/wire/objects";
import { CLOCK, FILL, FKLI, Line, ORDER, POSITION } from "./samples";

const BUY: NewOrder = {
  symbol: "FKLIM2",
  side: "buy",
  quantity: 1,
  type: "limit",
  validity: "day",
  price: "1600.0",
};
const place = (changes: Partial<NewOrder> = {}): Request => ({
  type: "place",
  order: { ...BUY, ...changes },
});
const settle = () => new Promise(setImmediate);

function market(context: TestContext, orders: Order[] = [], positions: Position[] = []) {
  let now = 0;
  context.mock.method(performance, "now", () => now);
  changeSettings(USUAL);
  const line = new Line(context).greet();
  const { desk } = line;
  const safety = featureOf(desk, Safety);
  line.snapshot("instruments", 1, { instruments: [FKLI], removed: [] });
  line.snapshot("account:ali", 1, { orders, fills: [], positions });
  let sequence = 1;
  return {
    line,
    desk,
    safety,
    keys: featureOf(desk, KeyDealing),
    warnings: () => safety.question.value?.warnings,
    sent: () => line.heard().filter((frame) => "id" in frame),
    wait(ms: number) {
      now += ms;
      context.mock.timers.tick(ms);
    },
    quote(changes: object) {
      const instruments = [{ ...FKLI, ...changes }];
      line.update("instruments", sequence + 1, sequence++, { instruments, removed: [] });
    },
    async answer() {
      for (const { id } of desk.requests.pending.value) {
        line.say({ type: "reply", id, ok: true, repeated: false, action: "place", order: ORDER });
      }
      await settle();
    },
  };
}

test("a warning gives its numbers, and only a price through the market is one", () => {
  const price = (changes: object, contract = {}) =>
    priceWarning({ ...BUY, ...changes }, { ...FKLI, ...contract }, USUAL);
  const cases: [string | null, string | null][] = [
    [price({ price: "1610.5" }), null],
    [price({ price: "1611" }), "A buy at 1611 is 21 ticks above the best offer, 1600.5."],
    [price({ price: "1500" }), null],
    [
      price({ side: "sell", price: "160" }),
      "A sell at 160 is 2,879 ticks below the best bid, 1599.5.",
    ],
    [
      price({ price: "1611" }, { ask: null }),
      "A buy at 1611 is 22 ticks above the market, 1600.0.",
    ],
    [price({ price: "1631", trigger: "1630" }), null],
    [
      price({ price: "1650", trigger: "1630" }),
      "The limit of 1650 is 40 ticks beyond the trigger, 1630.",
    ],
    [priceWarning({ ...BUY, price: "9999" }, FKLI, { ...USUAL, ticks: 0 }), null],
    [sizeWarning({ ...BUY, quantity: 50 }, false, USUAL), null],
    [sizeWarning({ ...BUY, quantity: 5000 }, true, USUAL), null],
    [
      sizeWarning({ ...BUY, quantity: 50_100 }, true, USUAL),
      "50,100 shares is more than your warning size of 50,000.",
    ],
    [tickProblem({ ...BUY, price: "1600.2" }, FKLI), "1600.2 is not a multiple of the tick, 0.5."],
  ];
  for (const [found, expected] of cases) assert.equal(found, expected);
});

test("a bracket's exits are on the tick, and each on its own side of the entry", () => {
  const cases: [entry: object, exit: object, problem: string | null][] = [
    [{ price: "1600" }, { price: "1600.5" }, null],
    [{ price: "1600" }, { price: "1600" }, "The target, 1600, must be above the entry, 1600."],
    [{ price: "1600" }, { trigger: "1599.5", price: "1599" }, null],
    [{ price: "1600" }, { trigger: "1610" }, "The stop, 1610, must be below the entry, 1600."],
    [{ price: "1600" }, { price: "1610.2" }, "1610.2 is not a multiple of the tick, 0.5."],
    [{ price: "1600" }, {}, null],
    [{}, { price: "1500" }, null],
    [{ trigger: "1605", price: "1609" }, { price: "1607" }, null],
    [{ side: "sell", price: "1600" }, { trigger: "1610" }, null],
    [
      { side: "sell", price: "1600" },
      { trigger: "1590" },
      "The stop, 1590, must be above the entry, 1600.",
    ],
    [
      { side: "sell", price: "1600" },
      { price: "1610" },
      "The target, 1610, must be below the entry, 1600.",
    ],
  ];
  const blank = { symbol: "FKLIM2", side: "buy" } as const;
  for (const [entry, exit, problem] of cases) {
    assert.equal(exitProblem(exit, { ...blank, ...entry }, FKLI), problem);
  }
});

test("a saved setting of the wrong kind gives way to the usual one", () => {
  changeSettings({ lots: -1, shares: "9", confirm: 1, ticks: 5 } as never);
  assert.deepEqual(settings.value, { ...USUAL, ticks: 5 });
});

test("a bounce or an unanswered twin is dropped, and a deliberate repeat goes", async (t) => {
  const { safety, sent, wait, answer } = market(t);
  safety.deal(place());
  safety.deal(place({ price: "1599.0" }));
  assert.equal(sent().length, 2);
  wait(BOUNCE_MS);
  assert.equal(await safety.deal(place()), null);
  await answer();
  safety.deal(place());
  await answer();
  assert.equal(await safety.deal(place()), null);
  assert.equal(sent().length, 1);
  wait(BOUNCE_MS);
  safety.deal(place());
  assert.equal(sent().length, 1);
});

test("an unusual order waits for a yes, which sends it once", async (t) => {
  const { safety, sent, wait, warnings } = market(t);
  const refused = safety.deal(place({ quantity: 51 }));
  assert.deepEqual(warnings(), ["51 lots is more than your warning size of 50."]);
  safety.question.value?.answer(false);
  assert.deepEqual([await refused, sent()], [null, []]);
  wait(BOUNCE_MS);
  safety.deal(place({ quantity: 51 }));
  const question = safety.question.value;
  question?.answer(true);
  question?.answer(true);
  await settle();
  assert.equal(sent().length, 1);
});

test("stale prices warn, even if they went stale during a confirmation", async (t) => {
  const { line, safety, sent, wait, warnings } = market(t);
  changeSettings({ confirm: true });
  safety.deal(place());
  assert.deepEqual(warnings(), []);
  wait(QUIET_MS + 500);
  safety.question.value?.answer(true);
  await settle();
  assert.deepEqual(warnings(), ["Prices may be stale: the market has been silent for 3 seconds."]);
  safety.question.value?.answer(false);

  line.say({ type: "clock", clock: { ...CLOCK } });
  line.update("instruments", 9, 8, { instruments: [], removed: [] });
  safety.deal(place({ quantity: 2 }));
  assert.deepEqual(warnings(), ["The prices of FKLIM2 are stale: the market may have moved."]);
  safety.question.value?.answer(false);
  assert.deepEqual(sent(), []);
  safety.deal({ type: "cancel", order_id: 7 });
  safety.deal({ type: "cancel-all" });
  assert.equal(sent().length, 2);
});

test("a contract that isn't on the screen is fetched, and checked or called stale", async (t) => {
  const { line, safety, wait, warnings } = market(t);
  const symbol = "FKLIM2-FKLIU2";
  safety.deal(place({ symbol, price: "30" }));
  line.snapshot(`instrument:${symbol}`, 1, { ...FKLI, symbol, ask: "2.0" });
  await settle();
  assert.deepEqual(warnings(), ["A buy at 30 is 56 ticks above the best offer, 2.0."]);
  safety.question.value?.answer(false);
  await settle();
  assert.deepEqual(line.heard().at(-1), { type: "unsubscribe", stream: `instrument:${symbol}` });
  safety.deal(place({ symbol }));
  wait(PRICES_WAIT_MS);
  await settle();
  assert.match(warnings()?.[0] ?? "", /are stale/);
});

test("reversing is sized as twice the position, and flattening is never too large", (t) => {
  const { keys, sent, warnings } = market(t, [], [{ ...POSITION, quantity: 60 }]);
  keys.flatten("FKLIM2", false);
  assert.equal(sent().length, 1);
  keys.flatten("FKLIM2", true);
  assert.deepEqual(warnings(), ["120 lots is more than your warning size of 50."]);
});

test("a double press lifts once though the offer moves, and a key says why not", async (t) => {
  const { keys, sent, quote, answer } = market(t);
  keys.preset("FKLIM2", 2);
  keys.place("FKLIM2", "buy", "ask");
  await answer();
  quote({ ask: "1601.0", bid: null });
  await keys.place("FKLIM2", "buy", "ask");
  const orders = sent().map((frame) => frame.type === "place" && frame.order);
  assert.deepEqual(orders, [{ ...BUY, quantity: 5, price: "1600.5", account: "ali" }]);
  await keys.place("FKLIM2", "sell", "bid");
  assert.equal(echo.value?.detail, "FKLIM2 has no bid.");
  await keys.move("FKLIM2", 1);
  assert.equal(echo.value?.detail, "You have no order to move in FKLIM2.");
});

test("quick moves add up, on the latest order or the one picked", (t) => {
  const stop = { ...ORDER, id: 5, type: "stop", status: "waiting", trigger: "1610.0" } as const;
  const { keys, sent } = market(t, [stop, ORDER]);
  for (const ticks of [-1, -1, 1]) keys.move("FKLIM2", ticks);
  keys.pick("FKLIM2");
  keys.move("FKLIM2", 1);
  assert.deepEqual(
    sent().map((frame) => frame.type === "amend" && [frame.order_id, frame.changes]),
    [
      [7, { price: "1599.5" }],
      [7, { price: "1599.0" }],
      [7, { price: "1599.5" }],
      [5, { trigger: "1610.5" }],
    ],
  );
});

test("an alert fires once, and only sounds that are on are played", (t) => {
  const { line, desk, quote } = market(t);
  const played: string[] = [];
  listenForSounds(desk, (sound) => played.push(sound));
  const alerts = featureOf(desk, Alerting);
  const fill = (id: number) =>
    line.update("account:ali", id + 1, id, {
      orders: [],
      fills: [{ ...FILL, trade_id: id }],
      positions: [],
    });
  fill(1);
  changeSettings({ alertSound: true, fillSound: true });
  quote({ last: "1600.0" });
  assert.match(alerts.add("FKLIM2", "below", "1601") ?? "", /1600.0, is there already/);
  assert.match(alerts.add("FKLIM2", "above", "high") ?? "", /plain number/);
  assert.equal(alerts.add("FKLIM2", "above", "1605"), null);
  assert.match(alerts.add("FKLIM2", "above", "1605.0") ?? "", /set already/);
  for (const last of ["1604.5", "1606.0", "1600.0", "1607.0"]) quote({ last });
  fill(2);
  const told = line.titles().filter((title) => title.startsWith("Price alert"));
  assert.deepEqual(told, ["Price alert: FKLIM2 at or above 1605"]);
  assert.deepEqual([alerts.all.value[0]?.firedAt, played], ["1606.0", ["alertSound", "fillSound"]]);
});

function server(context: TestContext) {
  const asked = new Map<string, (reading: object) => void>();
  context.mock.method(globalThis, "fetch", (_: string, { body }: { body: string }) => {
    return new Promise((resolve) =>
      asked.set(JSON.parse(body).line, (found) => resolve({ ok: true, json: async () => found })),
    );
  });
  return asked;
}

test("a reading waits for a pause, and is never shown for other text", async (t) => {
  const { desk, wait } = market(t);
  const [asked, reader] = [server(t), featureOf(desk, LineReader)];
  for (const text of ["b", "buy 1"]) reader.want(text);
  wait(PAUSE_MS);
  reader.want("buy 10");
  wait(PAUSE_MS);
  assert.deepEqual([...asked.keys()], ["buy 1", "buy 10"]);
  asked.get("buy 10")?.({ summary: "ten" });
  asked.get("buy 1")?.({ summary: "one" });
  await settle();
  const shown = ["buy 1", "buy 10", "buy 100"].map((text) => reader.of(text)?.summary);
  assert.deepEqual(shown, [undefined, "ten", undefined]);
});

test("entered lines are read at once, go in order, and pass the gate", async (t) => {
  const { desk, safety, sent, wait, warnings } = market(t, [{ ...ORDER, label: "dip" }]);
  const [asked, reader] = [server(t), featureOf(desk, LineReader)];
  for (const text of ["first", "second", "cancel dip"]) reader.send(text, true);
  for (const text of ["second", "first"]) {
    asked.get(text)?.({ action: "place", terms: [BUY] });
    await settle();
  }
  const lines = sent().map((frame) => frame.type === "line" && frame.line);
  assert.deepEqual([lines, asked.size], [["first", "second", "cancel dip"], 2]);

  reader.send("amend", true);
  const terms = [{ quantity: 99 }];
  asked.get("amend")?.({ action: "amend", order: "dip", account: "ali", terms });
  await settle();
  assert.deepEqual(warnings(), ["99 lots is more than your warning size of 50."]);
  safety.question.value?.answer(false);
  reader.send("unanswered", true);
  wait(PATIENCE_MS);
  await settle();
  assert.deepEqual([warnings(), sent()], [["Its size and price could not be checked."], []]);
});

test("verbs, symbols and orders are completed where they belong", (t) => {
  const { line, desk } = market(t, [{ ...ORDER, label: "dip" }]);
  const month = (symbol: string, month: string) => ({ symbol, month, strikes: ["1600"] });
  const months = [month("FKLIM2", "2012-06"), month("FKLIU2", "2012-09")];
  const products = [
    { code: "FKLI", name: "Index futures", kind: "future", months, strips: [] },
    { code: "OKLI", name: "Options", kind: "option", months: [month("OKLIM2", "2012-06")] },
  ];
  line.snapshot("products", 1, { products });
  line.snapshot("stocks", 1, { stocks: [{ symbol: "MERANTI", name: "Timber", kind: "ordinary" }] });
  const cases: Record<string, string[]> = {
    "": [],
    c: ["cancel ", "cancel-all "],
    "ali SE": ["ali sell "],
    "buy 5": [],
    "buy 5 fkliu": ["buy 5 FKLIU2 "],
    "buy 5 fklim2": ["buy 5 FKLIM2 ", "buy 5 FKLIM2-FKLIU2 "],
    "buy 5 FKLIM2 ": [],
    "buy 5 FKLIM2 s": [],
    "sell 100 timber": ["sell 100 MERANTI ", "sell 100 MERANTI.odd "],
    "rfq 10 oklim2 p": ["rfq 10 OKLIM2 P1600 "],
    "rfq 10": [],
    "spread: buy 1 FKLIM2, sell 1 fkliu": ["spread: buy 1 FKLIM2, sell 1 FKLIU2 "],
    "cancel-all buy fkliu": ["cancel-all buy FKLIU2 "],
    "amend d": ["amend dip "],
    "cancel ": ["cancel 7 "],
  };
  for (const [typed, expected] of Object.entries(cases)) {
    const texts = completions(typed, desk).map(({ text }) => text);
    assert.deepEqual(texts, expected, typed);
  }
});
