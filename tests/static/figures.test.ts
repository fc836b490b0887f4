import assert from "node:assert/strict";
import { test } from "node:test";
import {
  decimal,
  formatAverage,
  formatDecimal,
  formatLots,
  formatMoney,
  stepByTick,
  tryDecimal,
  worth,
} from "../../static/src/figures/decimal";
import { countdown, isoDate, longDate, monthName, timeOfDay } from "../../static/src/figures/time";
import { profitOf, totalProfit } from "../../static/src/state/profit";
import { FKLI, POSITION } from "./samples";

test("a decimal survives being read and written, beyond what a float holds", () => {
  for (const text of ["0.0", "-0.5", "1600.5", "96.8751", "90071992547409931.1"]) {
    assert.equal(formatDecimal(decimal(text), 1), text);
  }
  assert.equal(formatDecimal(decimal("+.50000"), 0), "0.5");
  assert.equal(formatDecimal(decimal("3200."), 0), "3200");
});

test("what is not a plain decimal is not read", () => {
  for (const text of ["", ".", "-", "1e3", "NaN", "1,600", "1.2.3", "0x10", "1.00001", "١٢"]) {
    assert.equal(tryDecimal(text), null, text);
  }
});

test("money and lots are grouped in thousands", () => {
  assert.equal(formatMoney(decimal("-1234567.5")), "-1,234,567.50");
  assert.equal(formatMoney(decimal("999")), "999.00");
  assert.deepEqual([999, 1000, 1234567].map(formatLots), ["999", "1,000", "1,234,567"]);
});

test("an average has one decimal more than its prices", () => {
  const shown = ["1607.875", "1606.0", "1599.9951"].map((average) => formatAverage(average, 1));
  assert.deepEqual(shown, ["1607.88", "1606.00", "1600.00"]);
});

test("a step lands on the tick", () => {
  const cases: [string, string, number, string][] = [
    ["1600", "0.5", 1, "1600.5"],
    ["1600", "0.5", -10, "1595"],
    ["1600.3", "0.5", 1, "1600.5"],
    ["1600.3", "0.5", -1, "1600"],
    ["0.2", "0.1", 1, "0.3"],
    ["-0.3", "0.5", -1, "-0.5"],
    ["-0.3", "0.5", 1, "0"],
  ];
  for (const [price, tick, steps, expected] of cases) {
    assert.equal(stepByTick(decimal(price), decimal(tick), steps), decimal(expected));
  }
});

test("half a sen rounds up, long or short", () => {
  assert.equal(worth(1, decimal("0.005"), decimal("1")), decimal("0.01"));
  assert.equal(worth(-1, decimal("0.005"), decimal("1")), 0n);
  assert.equal(worth(-1, decimal("0.006"), decimal("1")), decimal("-0.01"));
});

test("open profit follows the mark, from the cost and not the rounded average", () => {
  assert.equal(profitOf(POSITION, "1601.0").open, decimal("125"));
  const short = { ...POSITION, quantity: -3, cost: "-240025.00" };
  assert.equal(profitOf(short, "1601.0").open, decimal("-125"));
  assert.equal(profitOf(POSITION, undefined).open, decimal("-25"));
});

test("profit is totalled by currency", () => {
  const positions = [POSITION, POSITION, POSITION, { ...POSITION, currency: "USD" }];
  assert.deepEqual(Object.fromEntries(totalProfit(positions, () => FKLI.mark)), {
    MYR: { realised: decimal("0.3"), open: decimal("-75") },
    USD: { realised: decimal("0.1"), open: decimal("-25") },
  });
});

test("times are Malaysia's", () => {
  const moment = "2012-05-20T23:30:05.250000Z";
  assert.equal(timeOfDay(moment), "07:30:05");
  assert.equal(isoDate(moment), "2012-05-21");
  assert.equal(longDate(moment), "Mon 21 May 2012");
  assert.equal(monthName("2012-06"), "Jun 2012");
});

test("a countdown rounds up, and stops at zero", () => {
  assert.deepEqual([-5, 1, 61_000, 3_600_000].map(countdown), ["0:00", "0:01", "1:01", "1:00:00"]);
});
