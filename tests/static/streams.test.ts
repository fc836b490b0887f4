import assert from "node:assert/strict";
import { test } from "node:test";
import { LONGEST_RETRY_MS } from "../../static/src/wire/connection";
import { ASK_AGAIN_MS } from "../../static/src/wire/frames";
import { FILL, FKLI, Line, NINE, ORDER, POSITION } from "./samples";

const TRADE = { symbol: "FKLIM2", price: "1600.0", quantity: 1, aggressor: "buy", time: NINE };
const NOTHING = { orders: [], fills: [], positions: [] };

const trades = (...ids: number[]) => ({ trades: ids.map((id) => ({ ...TRADE, id })) });
const tape = (line: Line) => line.desk.tape.trades.value.map(({ id }) => id);

test("an update is applied once, and only after a snapshot", (t) => {
  const line = new Line(t).greet();
  line.update("trades", 5, 0, trades(1));
  assert.deepEqual(tape(line), []);
  line.snapshot("trades", 10, trades(1, 2));
  line.update("trades", 9, 5, trades(2));
  line.update("trades", 12, 9, trades(3, 4));
  line.update("trades", 12, 9, trades(3, 4));
  assert.deepEqual(tape(line), [4, 3, 2, 1]);
});

test("a gap is stale until the one snapshot that it asks for", (t) => {
  const line = new Line(t).greet();
  line.snapshot("trades", 10, trades(1));
  line.heard();
  line.update("trades", 14, 12, trades(3));
  line.update("trades", 15, 14, trades(4));
  assert.deepEqual(line.heard(), [{ type: "subscribe", stream: "trades" }]);
  assert.deepEqual([tape(line), line.desk.tapeFresh.value], [[1], false]);
  line.snapshot("trades", 15, trades(1, 2, 3, 4));
  assert.deepEqual([tape(line), line.desk.tapeFresh.value], [[4, 3, 2, 1], true]);
});

test("a resync and a reconnection each subscribe to everything once", (t) => {
  const line = new Line(t).greet();
  const streams = [
    "products",
    "spreads",
    "requests",
    "marks",
    "overview",
    "instruments",
    "stocks",
    "trades",
    "account:ali",
    "requests:ali",
    "standing:ali",
    "funds:ali",
  ];
  const everything = streams.map((stream) => ({ type: "subscribe", stream }));
  assert.deepEqual(line.heard(), everything);
  line.say({ type: "resync" });
  assert.deepEqual(line.heard(), everything);
  line.hangUp();
  t.mock.timers.tick(LONGEST_RETRY_MS);
  assert.deepEqual(line.greet().heard(), everything);
});

test("a subscription refused for a passing fault is asked for again", (t) => {
  const line = new Line(t).greet();
  line.heard();
  line.say({ type: "error", stream: "trades", code: "unavailable", detail: "Why." });
  line.say({ type: "error", stream: "account:ali", code: "not_found", detail: "Why." });
  t.mock.timers.tick(ASK_AGAIN_MS);
  assert.deepEqual(line.heard(), [{ type: "subscribe", stream: "trades" }]);
});

test("a book is subscribed to while anything watches it", (t) => {
  const line = new Line(t).greet();
  const { feeds } = line.desk;
  line.heard();
  feeds.watch("book:FKLIM2");
  feeds.watch("book:FKLIM2");
  feeds.release("book:FKLIM2");
  assert.deepEqual(line.heard(), [{ type: "subscribe", stream: "book:FKLIM2" }]);
  feeds.release("book:FKLIM2");
  assert.deepEqual(line.heard(), [{ type: "unsubscribe", stream: "book:FKLIM2" }]);
});

test("a delisted contract takes its price out of the ticket", (t) => {
  const line = new Line(t).greet();
  const { instruments, ticket } = line.desk;
  const month = (symbol: string, last_day: string) => ({ ...FKLI, symbol, last_day });
  const listed = [FKLI, month("FKLIU2", "2012-09-28")];
  line.snapshot("instruments", 1, { instruments: listed, removed: [] });
  ticket.pick("FKLIM2", "1600.5", "buy");
  const roll = { instruments: [month("FKLIN2", "2012-07-31")], removed: ["FKLIM2"] };
  line.update("instruments", 2, 1, roll);
  assert.deepEqual(instruments.symbols.value, ["FKLIN2", "FKLIU2"]);
  assert.deepEqual([ticket.symbol.value, ticket.draft.value.price], ["FKLIN2", ""]);
});

test("fills made while the line was down are announced, and older ones are not", (t) => {
  const line = new Line(t).greet();
  line.snapshot("account:ali", 1, { ...NOTHING, orders: [ORDER], fills: [FILL] });
  assert.deepEqual(line.titles(), []);
  const missed = [2, 3].map((trade_id) => ({ ...FILL, trade_id }));
  line.snapshot("account:ali", 9, { ...NOTHING, orders: [ORDER], fills: [FILL, ...missed] });
  assert.deepEqual(line.titles(), ["Bought 4 FKLIM2"]);
});

test("an order that expires moves to the finished, and is announced", (t) => {
  const line = new Line(t).greet();
  const expired = { ...ORDER, status: "expired", reason: "The trading day ended." };
  line.snapshot("account:ali", 1, { ...NOTHING, orders: [ORDER] });
  line.update("account:ali", 2, 1, { ...NOTHING, orders: [expired] });
  const { working, finished } = line.desk.blotter;
  assert.deepEqual([working.value, finished.value], [[], [expired]]);
  assert.deepEqual(line.titles(), ["Order 7 expired"]);
});

test("an order amended to another account is listed once", (t) => {
  const line = new Line(t).greet(["ali", "house"]);
  const moved = { ...ORDER, account: "house" };
  line.snapshot("account:ali", 1, { ...NOTHING, orders: [ORDER] });
  line.snapshot("account:house", 1, NOTHING);
  line.update("account:house", 2, 1, { ...NOTHING, orders: [moved] });
  line.update("account:ali", 2, 1, { ...NOTHING, orders: [moved] });
  assert.deepEqual(line.desk.blotter.working.value, [moved]);
});

test("updates that a snapshot was ahead of repeat no order and no fill", (t) => {
  const line = new Line(t).greet();
  const filled = { ...ORDER, status: "filled" };
  line.snapshot("account:ali", 1, { ...NOTHING, orders: [filled], fills: [FILL] });
  line.update("account:ali", 2, 1, { ...NOTHING, orders: [ORDER] });
  const { working, finished, fills } = line.desk.blotter;
  assert.deepEqual(working.value, []);
  line.update("account:ali", 3, 2, { ...NOTHING, orders: [filled], fills: [FILL] });
  assert.deepEqual([finished.value, fills.value, line.titles()], [[filled], [FILL], []]);
});

test("a position closed by expiry is announced, and one closed by a trade is not", (t) => {
  const line = new Line(t).greet();
  const other = { ...POSITION, symbol: "FKLIU2" };
  line.snapshot("account:ali", 1, { ...NOTHING, positions: [POSITION, other] });
  const positions = [
    { ...POSITION, quantity: 0 },
    { ...other, quantity: 0, sold: 3 },
  ];
  line.update("account:ali", 2, 1, { ...NOTHING, positions });
  assert.deepEqual(line.titles(), ["FKLIM2 expired"]);
});

test("an exercise is told as it was, and a changed strike is not taken for an expiry", (t) => {
  const line = new Line(t).greet();
  const call = { ...POSITION, symbol: "OMERM2 C5.00" };
  const put = { ...POSITION, symbol: "OMERM2 P5.00" };
  line.snapshot("account:ali", 1, { ...NOTHING, positions: [call, put] });
  const moves = [{ reason: "exercise", symbol: call.symbol, lots: 3, text: "Exercised 3 lots." }];
  line.update("account:ali", 2, 1, { ...NOTHING, positions: [{ ...call, quantity: 0 }], moves });
  line.update("account:ali", 3, 2, { ...NOTHING, positions: [{ ...put, quantity: 0 }] });
  assert.deepEqual(line.titles(), ["OMERM2 C5.00 exercised"]);
});
