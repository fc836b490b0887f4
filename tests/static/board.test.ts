import assert from "node:assert/strict";
import { test } from "node:test";
import { bestOf } from "../../static/src/figures/best";
import { decimal } from "../../static/src/figures/decimal";
import { ladderOf } from "../../static/src/figures/ladder";
import { describeLegs } from "../../static/src/figures/symbols";
import { comingPhase } from "../../static/src/figures/timetable";
import { legsOf } from "../../static/src/state/patterns";
import { listedEntries, search } from "../../static/src/state/search";
import type { Clock, ListedMonth, PatternLeg, Product } from "../../static/src/wire/objects";
import { CLOCK, FKLI, Line } from "./samples";

const JUNE = {
  symbol: "OKLIM2",
  month: "2012-06",
  last_day: "",
  strikes: ["1580", "1590", "1600", "1620", "1640"],
};
const SEPTEMBER = { ...JUNE, symbol: "OKLIU2", month: "2012-09", strikes: ["1580", "1620"] };

const HOURS = {
  morning_pre_open: "08:15",
  morning_open: "08:45",
  morning_end: "12:45",
  afternoon_pre_open: "14:00",
  afternoon_open: "14:30",
  afternoon_end: "17:15",
  closed: "17:30",
};

function product(code: string, kind: string, months: ListedMonth[]): Product {
  const listed = months.map((month) => ({ ...month, symbol: month.symbol.replace("OKLI", code) }));
  return {
    code,
    kind,
    name: `FBM KLCI ${kind}s`,
    months: listed,
    strips: [] as string[],
  } as Product;
}

test("search takes symbols and words, in any order", () => {
  const months = [JUNE, SEPTEMBER];
  const entries = [product("OKLI", "option", months), product("FKLI", "future", months)].flatMap(
    listedEntries,
  );
  const found = (text: string) => search(entries, text).map(({ symbol }) => symbol);
  assert.deepEqual(found("fklim2"), ["FKLIM2", "FKLIM2-FKLIU2"]);
  assert.deepEqual(found("puts September  klci"), ["OKLIU2 P1580", "OKLIU2 P1620"]);
  assert.deepEqual(found("1590 call"), ["OKLIM2 C1590"]);
  assert.deepEqual(found("spread"), ["FKLIM2-FKLIU2"]);
  assert.deepEqual(found("gold"), []);
});

test("a named strategy is laid on the nearest strikes that can make it", () => {
  const call = (ratio: number, strike: number, month = 0): PatternLeg => {
    return {
      side: ratio > 0 ? "buy" : "sell",
      ratio: Math.abs(ratio),
      right: "call",
      strike,
      month,
    };
  };
  const laid = (pattern: PatternLeg[], conditions = {}) => {
    const strategy = {
      code: "",
      name: "",
      patterns: [],
      equal_gaps: false,
      consecutive_quarterlies: false,
      ...conditions,
    };
    const legs = legsOf(strategy, pattern, [JUNE, SEPTEMBER], JUNE, decimal("1604"));
    return legs && describeLegs({ legs });
  };
  const fly = [call(1, 0), call(-2, 1), call(1, 2)];
  assert.equal(laid(fly), "+1 OKLIM2 C1590 −2 C1600 +1 C1620");
  assert.equal(laid(fly, { equal_gaps: true }), "+1 OKLIM2 C1580 −2 C1590 +1 C1600");
  assert.equal(laid([call(1, 0, 1), call(-1, 0)]), "+1 OKLIU2 C1620 −1 OKLIM2 C1620");
  assert.equal(
    laid(
      [0, 1, 2, 3].map((month) => call(1, 0, month)),
      { consecutive_quarterlies: true },
    ),
    null,
  );
});

test("implied quantity stays apart from real, and is the best only at a better price", () => {
  const bids = [{ price: "-0.5", quantity: 4, orders: 2 }];
  const implied_bids = [
    { price: "0.0", quantity: 1 },
    { price: "-0.5", quantity: 3 },
  ];
  const book = {
    symbol: "",
    sequence: 1,
    bids,
    implied_bids,
    asks: [],
    implied_asks: [],
    unpriced_bids: null,
    unpriced_asks: null,
  };
  assert.deepEqual(ladderOf(book, "bid"), [
    { price: "0.0", quantity: 0, orders: 0, implied: 1 },
    { price: "-0.5", quantity: 4, orders: 2, implied: 3 },
  ]);
  const top = { ...FKLI, implied_bid: "1599.5", implied_ask: "1600.0", implied_ask_quantity: 2 };
  assert.deepEqual(bestOf(top, "bid"), { price: "1599.5", quantity: 5, implied: false });
  assert.deepEqual(bestOf(top, "ask"), { price: "1600.0", quantity: 2, implied: true });
});

test("the next phase is the contract's own, whichever product changes first", () => {
  const at = (time: string) => `2012-05-21T${time}:00+08:00`;
  const coming = (time: string, of: string, contract = FKLI) => {
    const clock: Clock = {
      ...CLOCK,
      next_phase: "no-cancel",
      next_phase_at: at(time),
      next_phase_of: [of],
    };
    return comingPhase(clock, contract, HOURS);
  };
  assert.deepEqual(coming("14:29", "FKLI"), { name: "No-cancel", at: at("14:29") });
  assert.deepEqual(coming("10:00", "FCPO"), { name: "Lunch", at: at("12:45") });
  assert.equal(coming("18:00", "FCPO"), null);
  const ending = { ...FKLI, expires_at: at("11:00") };
  assert.deepEqual(coming("10:00", "FCPO", ending), { name: "Expires", at: at("11:00") });
});

test("a chosen spread is followed, and gives way to a future once it is delisted", (t) => {
  const line = new Line(t).greet();
  const { ticket } = line.desk;
  line.snapshot("instruments", 1, { instruments: [FKLI], removed: [] });
  line.heard();
  ticket.pick("OKLI:VT.1", "-2.5", "sell");
  const stream = "instrument:OKLI:VT.1";
  assert.deepEqual(line.heard(), [
    { type: "subscribe", stream },
    { type: "unsubscribe", stream: "instrument:FKLIM2" },
  ]);
  assert.deepEqual([ticket.symbol.value, ticket.draft.value.price], ["OKLI:VT.1", "-2.5"]);
  line.say({ type: "error", stream, code: "unknown_instrument", detail: "Why." });
  assert.deepEqual([ticket.symbol.value, ticket.draft.value.price], ["FKLIM2", ""]);
});

test("the builder nets its clicks, and ignores the preview of legs that have since changed", (t) => {
  const line = new Line(t).greet();
  const { builder } = line.desk;
  const ask = () => {
    builder.refresh();
    return line.heard().at(-1) as { id: string };
  };
  builder.add("OKLIM2 C1600", "buy");
  builder.add("OKLIM2 C1620", "sell");
  const earlier = ask();
  builder.add("OKLIM2 C1620", "sell");
  const latest = ask();
  line.say({ type: "reply", id: latest.id, ok: false, code: "spread_legs", detail: "Latest." });
  line.say({ type: "reply", id: earlier.id, ok: false, code: "spread_legs", detail: "Earlier." });
  assert.deepEqual([builder.problem.value, builder.lotsOf("OKLIM2 C1620")], ["Latest.", -2]);
  builder.add("OKLIM2 C1600", "sell");
  assert.equal(builder.legs.value.length, 1);
  assert.deepEqual([line.titles(), line.desk.requests.pending.value], [[], []]);
});
