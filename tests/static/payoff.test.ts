import assert from "node:assert/strict";
import { test } from "node:test";
import { decimal, formatDecimal } from "../../static/src/figures/decimal";
import { payoffOf } from "../../static/src/figures/payoff";
import type { Cover, Leg, Side } from "../../static/src/wire/objects";

/** Legs such as "+1 M2 C1600", and values at expiry by the future's price. RM50 a point. */
function outcome(legs: string[], values: object, side: Side, price: string, cover?: Cover) {
  const terms = {
    strategy: "GN",
    name: "Generic",
    cover: cover ?? null,
    legs: legs.map((leg): Leg => {
      const [lots, month, series] = leg.split(" ");
      const side = Number(lots) > 0 ? "buy" : "sell";
      return { symbol: `OKLI${month} ${series}`, side, ratio: Math.abs(Number(lots)) };
    }),
  };
  const payoff = Object.entries(values).map(([future, value]) => ({
    future,
    now: "1.25",
    at_expiry: `${value}`,
  }));
  const found = payoffOf({ payoff, terms }, side, decimal(price), decimal("50"));
  assert.ok(found);
  const text = (value: bigint | null) => (value === null ? "unlimited" : formatDecimal(value, 0));
  return {
    ...found,
    summary: [text(found.best), text(found.worst), ...found.breakEvens.map(text)],
  };
}

const VERTICAL = ["+1 M2 C1600", "-1 M2 C1620"];
const STEP = { 1500: 0, 1600: 0, 1620: 20, 1700: 20 };

test("a vertical's profit and loss are both limited, and its seller's are the buyer's reversed", () => {
  assert.deepEqual(outcome(VERTICAL, STEP, "buy", "8.3").summary, ["585", "-415", "1608.3"]);
  assert.deepEqual(outcome(VERTICAL, STEP, "sell", "8.3").summary, ["415", "-585", "1608.3"]);
});

test("each point is money for one spread, now and at expiry", () => {
  assert.deepEqual(outcome(VERTICAL, STEP, "buy", "8.3").points[2], {
    future: decimal("1620"),
    now: decimal("-352.5"),
    atExpiry: decimal("585"),
  });
});

test("a straddle's break-evens are found beyond what is drawn", () => {
  const [legs, values] = [["+1 M2 C1600", "+1 M2 P1600"], { 1550: 50, 1600: 0, 1650: 50 }];
  assert.deepEqual(outcome(legs, values, "buy", "70").summary, [
    "unlimited",
    "-3500",
    "1530",
    "1670",
  ]);
  assert.deepEqual(outcome(legs, values, "sell", "70").summary, [
    "3500",
    "unlimited",
    "1530",
    "1670",
  ]);
});

test("puts sold in a ratio lose most with the future at zero, even when taken at a credit", () => {
  const values = { 1500: -60, 1580: 20, 1600: 0, 1700: 0 };
  const found = outcome(["+1 M2 P1600", "-2 M2 P1580"], values, "buy", "-4");
  assert.deepEqual(found.summary, ["1200", "-77800", "1556"]);
});

test("a cover's delta tilts both ends", () => {
  const cover: Cover = { symbol: "FKLIM2", side: "sell", delta: "0.4", price: "1600" };
  const found = outcome(["+1 M2 C1600"], { 1550: 20, 1600: 0, 1650: 30 }, "buy", "33", cover);
  assert.deepEqual(found.summary, ["unlimited", "-1650", "1517.5", "1655"]);
});

test("a break-even on a corner is counted once, and a line that never crosses has none", () => {
  assert.deepEqual(outcome(VERTICAL, STEP, "buy", "0").summary, ["1000", "0", "1600"]);
  assert.deepEqual(outcome(VERTICAL, STEP, "buy", "21").summary, ["-50", "-1050"]);
});

test("legs in two months give an estimate", () => {
  const hump = { 1500: 10, 1600: 40, 1700: 10 };
  assert.equal(outcome(["+1 U2 C1600", "-1 M2 C1600"], hump, "buy", "25").exact, false);
  assert.equal(outcome(VERTICAL, STEP, "buy", "8").exact, true);
});
