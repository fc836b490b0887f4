import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { signal } from "@preact/signals";
import { decimal } from "../../static/src/figures/decimal";
import { PriceRows } from "../../static/src/figures/price-rows";
import { stepThrough } from "../../static/src/figures/ticks";
import { pressKey } from "../../static/src/panels/ladder/keyboard";
import { depthOf, marketRow } from "../../static/src/panels/ladder/market";
import { LadderModel } from "../../static/src/panels/ladder/model";
import { amendmentTo, orderAt, type Terms } from "../../static/src/panels/ladder/requests";
import { View } from "../../static/src/panels/ladder/view";
import { brief } from "../../static/src/panels/ladder/words";
import { featureOf } from "../../static/src/state/features";
import { arePresets, Quantities } from "../../static/src/state/quantity";
import { Safety } from "../../static/src/state/safety";
import type { Book, Instrument, Order } from "../../static/src/wire/objects";
import { FKLI, Line, ORDER } from "./samples";

const TICKS = [
  { start: "0.000", tick: "0.005" },
  { start: "1.000", tick: "0.010" },
  { start: "10.000", tick: "0.020" },
];
const STOCK: Instrument = { ...FKLI, ticks: TICKS, decimals: 3, order_types: ["limit"] };
const ROWS = new PriceRows(FKLI);
const at = (price: string) => ROWS.rowOf(price);
const TERMS: Terms = {
  instrument: FKLI,
  rows: ROWS,
  account: "ali",
  quantity: 2,
  validity: "day",
  mode: "limit",
  exits: { target: 6, stop: 4, trailing: false },
};
const COMMON = { symbol: "FKLIM2", quantity: 2, validity: "day", account: "ali" };

function ladder(context: TestContext, orders: Order[] = [], instrument = FKLI) {
  const line = new Line(context).greet();
  line.snapshot("instruments", 1, { instruments: [FKLI], removed: [] });
  line.snapshot("account:ali", 1, { orders, fills: [], positions: [] });
  const model = new LadderModel(line.desk, signal(instrument));
  model.view.resize(11);
  line.heard();
  const sent = () => line.heard().flatMap((frame) => ("id" in frame ? [frame] : []));
  const chips = () => model.chips.value.map((c) => [ROWS.priceAt(c.row), c.lots, c.state]);
  return { line, model, sent, chips };
}

test("a stock's rows are its valid prices, through every change of tick", () => {
  const rows = new PriceRows(STOCK);
  for (let row = 1, price = decimal("0.005"); row < 1500; row++) {
    assert.equal(decimal(rows.priceAt(row)), price);
    assert.equal(rows.rowOf(rows.priceAt(row)), row);
    price = stepThrough(price, TICKS, 1);
  }
  assert.equal(rows.distance(rows.rowOf("1.020"), rows.rowOf("0.985")), "0.040");
});

test("rows run through zero, and a price off the tick takes the nearest", () => {
  assert.deepEqual(
    [1, 0, -1].map((row) => ROWS.priceAt(row)),
    ["0.5", "0.0", "-0.5"],
  );
  assert.deepEqual(["-0.7", "-0.8", "0.2", "0.3"].map(at), [-1, -2, 0, 1]);
});

test("the view stops at the lowest price, and never keeps a cursor off screen", () => {
  const view = new View(3, 1);
  view.resize(10);
  view.scroll(-50);
  assert.deepEqual([view.top.value, view.bottom.value], [10, 1]);
  view.point({ row: 11, column: "bids" });
  assert.equal(view.bottom.value, 2);
  view.scroll(-1);
  assert.equal(view.cursor.value, null);
});

test("a panel that gets a little shorter keeps its rows where they are", () => {
  const view = new View(100, 1);
  view.resize(20);
  view.resize(17);
  assert.equal(view.top.value, 110);
  view.resize(40);
  assert.equal(view.top.value, 122);
});

test("depth is unknown only past a full set of published levels", () => {
  const level = (price: string) => ({ price, quantity: 1, orders: 1 });
  const book: Book = {
    symbol: "FKLIM2",
    sequence: 1,
    bids: [level("1599.0"), level("1597.0")],
    asks: [level("1601.0")],
    implied_bids: [],
    implied_asks: [],
    unpriced_bids: null,
    unpriced_asks: null,
  };
  const bids = depthOf(book, "bid", 2, ROWS);
  assert.deepEqual(["1598", "1597", "1596.5"].map(at).map(bids.knows), [true, true, false]);
  assert.equal(depthOf(book, "ask", 2, ROWS).knows(at("1700")), true);
  assert.equal(depthOf(null, "ask", 2, ROWS).knows(at("1600")), false);
});

test("the market is at the indicative price only in a call phase", () => {
  const priced = { ...FKLI, indicative_price: "1610.0" };
  assert.equal(marketRow(priced, ROWS), at("1600"));
  assert.equal(marketRow({ ...priced, phase: "pre-open" }, ROWS), at("1610"));
});

test("a stop is the exchange's where the venue has one, and otherwise the broker's", () => {
  assert.deepEqual(orderAt("sell", at("1590"), { ...TERMS, mode: "stop" }), {
    type: "place",
    order: { ...COMMON, side: "sell", type: "stop", trigger: "1590.0" },
  });
  assert.deepEqual(orderAt("sell", at("1590"), { ...TERMS, mode: "stop", instrument: STOCK }), {
    type: "hold",
    order: { ...COMMON, branches: [{ side: "sell", trigger: "1590.0" }] },
  });
});

test("a bracket at the market measures its exits from the other side's best price", () => {
  const exits = { ...TERMS.exits, trailing: true };
  assert.deepEqual(orderAt("sell", null, { ...TERMS, mode: "bracket", exits }), {
    type: "hold",
    order: {
      ...COMMON,
      entry: { side: "sell", type: "market" },
      branches: [
        { side: "buy", price: "1596.5" },
        { side: "buy", trail: "2.0" },
      ],
    },
  });
});

test("what can't be sent says why", () => {
  const bracket: Terms = { ...TERMS, mode: "bracket" };
  assert.match(`${orderAt("buy", 2, bracket)}`, /zero or below/);
  assert.match(`${orderAt("buy", 99, { ...bracket, validity: "fak" })}`, /Day or GTC/);
  assert.match(`${orderAt("sell", at("1600"), { ...TERMS, mode: "trail" })}`, /below.*1600.0/);
});

test("a dragged stop-limit keeps its gap, and a stop leaves its protection alone", () => {
  const stop: Order = { ...ORDER, status: "waiting", trigger: "1605.0", price: "1606.0" };
  const moved = (type: Order["type"]) =>
    amendmentTo(at("1607"), { order: { ...stop, type } }, ROWS);
  const amend = (changes: object) => ({ type: "amend", order_id: 7, changes });
  assert.deepEqual(moved("stop-limit"), amend({ trigger: "1607.0", price: "1608.0" }));
  assert.deepEqual(moved("stop"), amend({ trigger: "1607.0" }));
});

test("an order is pending at once, and its rejection gives the reason", async (context) => {
  const { line, model, sent, chips } = ladder(context);
  const cell = { row: at("1599"), column: "bids" } as const;
  model.press(cell);
  model.press(cell);
  assert.deepEqual(chips(), [["1599.0", 1, "pending"]]);
  const [request, ...others] = sent();
  assert.deepEqual(others, []);
  line.say({
    type: "reply",
    id: `${request?.id}`,
    ok: false,
    code: "margin",
    detail: "Too little.",
  });
  await new Promise(setImmediate);
  assert.deepEqual(chips(), []);
  assert.equal(model.refused.value?.detail, "Too little.");
});

test("an order stays on its row between its reply and the account's update", async (context) => {
  const { line, model, sent, chips } = ladder(context);
  model.press({ row: at("1600"), column: "bids" });
  const [id, order] = [`${sent()[0]?.id}`, { ...ORDER, quantity: 1, remaining: 1 }];
  line.say({ type: "reply", id, ok: true, repeated: false, action: "place", order });
  await new Promise(setImmediate);
  assert.deepEqual(chips(), [["1600.0", 1, "pending"]]);
  line.update("account:ali", 2, 1, { orders: [order], fills: [], positions: [] });
  assert.deepEqual(chips(), [["1600.0", 1, undefined]]);
});

test("a click cancels every order at its price, and an empty cell does nothing", (context) => {
  const others = [
    { ...ORDER, id: 8 },
    { ...ORDER, id: 9, symbol: "FKLIU2" },
  ];
  const { model, sent, chips } = ladder(context, [ORDER, ...others]);
  model.press({ row: at("1599"), column: "buys" });
  model.press({ row: at("1600"), column: "buys" });
  assert.deepEqual(
    sent().map((frame) => frame.type === "cancel" && frame.order_id),
    [7, 8],
  );
  assert.deepEqual(chips(), [["1600.0", 10, "leaving"]]);
});

test("an order that fills during a drag is not sent again", async (context) => {
  const { line, model, sent } = ladder(context, [ORDER]);
  model.view.point({ row: at("1600"), column: "buys" });
  pressKey(model, { key: "ArrowDown", shiftKey: true, repeat: false });
  line.update("account:ali", 2, 1, {
    orders: [{ ...ORDER, status: "filled" }],
    fills: [],
    positions: [],
  });
  await model.drop();
  assert.deepEqual(sent(), []);
  assert.match(`${model.refused.value?.detail}`, /ended before/);
});

test("a replacement waits for a yes if its cancellation came after a break", async (context) => {
  const stock = { ...FKLI, stock: {} as Instrument["stock"] };
  const { line, model, sent } = ladder(context, [ORDER], stock);
  const [chip] = model.chips.value;
  assert.ok(chip);
  model.drag.value = { chip, row: at("1599") };
  model.drop();
  const id = `${sent()[0]?.id}`;
  line.hangUp();
  model.fresh = false;
  context.mock.timers.tick(3000);
  line.greet();
  const order = { ...ORDER, status: "cancelled" } as const;
  line.say({ type: "reply", id, ok: true, repeated: true, action: "cancel", order });
  await new Promise(setImmediate);
  assert.ok(!sent().some(({ type }) => type === "place"));
  assert.match(`${featureOf(line.desk, Safety).question.value?.warnings}`, /some time ago/);
});

test("a stock's order is replaced by what was left, inside the limits", async (context) => {
  const stock = { ...FKLI, stock: {} as Instrument["stock"] };
  const { line, model, sent } = ladder(context, [ORDER], stock);
  const drop = (price: string) => {
    const [chip] = model.chips.value;
    model.drag.value = chip ? { chip, row: at(price) } : null;
    return model.drop();
  };
  await drop("1279.5");
  assert.match(`${model.refused.value?.detail}`, /beyond the daily limit/);
  drop("1599");
  const [cancel, ...others] = sent();
  assert.deepEqual([cancel?.type, others], ["cancel", []]);
  const order: Order = { ...ORDER, status: "cancelled", filled: 2 };
  line.say({
    type: "reply",
    id: `${cancel?.id}`,
    ok: true,
    repeated: false,
    action: "cancel",
    order,
  });
  await new Promise(setImmediate);
  assert.deepEqual(
    sent().map((frame) => frame.type === "place" && frame.order),
    [{ ...COMMON, side: "buy", type: "limit", price: "1599.0", quantity: 3 }],
  );
});

test("nothing is sent while the line is down", (context) => {
  const { line, model, sent } = ladder(context);
  line.hangUp();
  model.atMarket("buy");
  assert.deepEqual(sent(), []);
  assert.equal(model.refused.value?.detail, "Not sent. Not connected.");
});

test("each contract has its own quantity, which starts at the least preset", (context) => {
  const quantities = featureOf(ladder(context).line.desk, Quantities);
  quantities.setCounts("lots", [9, 3, 4, 5, 6]);
  quantities.step("FKLIU2", -10);
  assert.deepEqual([quantities.of("FKLIM2"), quantities.of("FKLIU2")], [3, 1]);
  for (const bad of [null, [1], [1, 2, 3, 4, 0], [1, 2, 3, 4, "5"]]) assert.ok(!arePresets(bad));
});

test("a brief quantity is never rounded", () => {
  assert.deepEqual([900, 1000, 12_500, 1234].map(brief), ["900", "1k", "12.5k", "1,234"]);
});
