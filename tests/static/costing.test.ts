import assert from "node:assert/strict";
import { test } from "node:test";
import { shareOf } from "../../static/src/figures/clearing";
import { costedOrder, PAUSE_MS, REFRESH_MS } from "../../static/src/state/costing";
import { BLANK } from "../../static/src/state/draft";
import type { CostedOrder } from "../../static/src/wire/frames";
import { FKLI, Line } from "./samples";

const ONE: CostedOrder = { symbol: "FKLIM2", side: "buy", quantity: 1, account: "ali" };
const TWO = { ...ONE, quantity: 2 };
const refusal = (id: string, code: string) =>
  ({ type: "reply", id, ok: false, code, detail: `Refused ${id}` }) as const;

test("typing asks once, and a late answer is never shown for another order", (t) => {
  const line = new Line(t).greet();
  const { costing, requests } = line.desk;
  line.heard();
  costing.want(TWO);
  t.mock.timers.tick(PAUSE_MS - 1);
  costing.want(ONE);
  t.mock.timers.tick(PAUSE_MS);
  assert.deepEqual(line.heard(), [{ type: "cost", id: "cost-1", order: ONE }]);

  costing.want(TWO);
  line.say(refusal("cost-1", "tick"));
  assert.deepEqual([costing.of(ONE), costing.of(TWO)], [null, null]);
  t.mock.timers.tick(PAUSE_MS);
  line.say(refusal("cost-2", "tick"));
  assert.deepEqual([costing.of(ONE), costing.of(TWO)?.refusal], [null, "Refused cost-2"]);
  assert.deepEqual([requests.pending.value, line.titles()], [[], []]);
});

test("a busy market refreshes the cost at a steady pace, and a throttle is no refusal", (t) => {
  const line = new Line(t).greet();
  const { costing } = line.desk;
  costing.want(ONE);
  t.mock.timers.tick(PAUSE_MS);
  line.heard();
  line.say(refusal("cost-1", "throttle"));
  for (let step = 0; step < 20; step++) {
    costing.want(ONE);
    t.mock.timers.tick(REFRESH_MS / 10);
  }
  assert.deepEqual([line.heard().length, costing.of(ONE)], [2, null]);
});

test("only a future is costed before its price is typed", () => {
  const option = { ...FKLI, kind: "option" } as const;
  assert.deepEqual(costedOrder(BLANK, FKLI, "ali"), ONE);
  assert.equal(costedOrder(BLANK, option, "ali"), null);
  assert.equal(costedOrder({ ...BLANK, quantity: "1.5" }, FKLI, "ali"), null);
  const stop = { ...BLANK, type: "stop", trigger: "1610", price: "9" } as const;
  assert.deepEqual(costedOrder(stop, FKLI, "ali"), { ...ONE, price: "1610" });
});

test("margin a sen over equity reads as over 100%", () => {
  const shares = [shareOf(0n, -5n), shareOf(1n, 900n), shareOf(901n, 900n), shareOf(1n, 0n)];
  assert.deepEqual(shares, [0, 1, 101, null]);
});
