import assert from "node:assert/strict";
import { test } from "node:test";
import { decimal } from "../../static/src/figures/decimal";
import {
  amendmentOf,
  BLANK,
  changesOf,
  type Draft,
  orderOf,
  valuedAt,
  valueOfLots,
} from "../../static/src/state/draft";
import { LineHistory } from "../../static/src/state/history";
import { FKLI, ORDER } from "./samples";

const FULL: Draft = {
  ...BLANK,
  quantity: "10",
  price: " 1601 ",
  trigger: "1600.5",
  expiresOn: "2012-05-25",
  minimum: "2",
  display: "3",
};

test("only the fields that a type and validity take are sent", () => {
  const cases: [Partial<Draft>, object][] = [
    [{}, { price: "1601", minimum_quantity: 2, display_quantity: 3 }],
    [{ minimum: "", display: " " }, { price: "1601" }],
    [{ validity: "fak" }, { price: "1601", minimum_quantity: 2 }],
    [{ type: "market" }, { minimum_quantity: 2 }],
    [{ type: "market-limit" }, { minimum_quantity: 2 }],
    [
      { type: "stop", validity: "gtd" },
      { trigger: "1600.5", expires_on: "2012-05-25" },
    ],
    [{ type: "stop-limit" }, { price: "1601", trigger: "1600.5" }],
  ];
  for (const [changes, expected] of cases) {
    const draft = { ...FULL, ...changes };
    const { side, type, validity } = draft;
    const always = { symbol: "FKLIM2", side, type, validity, quantity: 10, account: "ali" };
    assert.deepEqual(orderOf(draft, "FKLIM2", "ali"), { ...always, ...expected });
  }
});

test("what can't be sent names its field", () => {
  const cases: [Partial<Draft>, string][] = [
    [{ quantity: "1.5" }, "quantity"],
    [{ quantity: "1e3" }, "quantity"],
    [{ quantity: "99999999999999999999" }, "quantity"],
    [{ price: "" }, "price"],
    [{ price: "1,600" }, "price"],
    [{ type: "stop", trigger: "NaN" }, "trigger"],
    [{ minimum: "-1" }, "minimum"],
    [{ validity: "gtd", expiresOn: "" }, "expiresOn"],
  ];
  for (const [changes, field] of cases) {
    assert.throws(() => orderOf({ ...FULL, ...changes }, "FKLIM2", "ali"), { field });
  }
});

test("an amendment sends only what changed in value", () => {
  const amendment = amendmentOf(ORDER);
  assert.deepEqual(changesOf({ ...amendment, quantity: "3", price: "1600" }), { quantity: 3 });
  assert.deepEqual(changesOf({ ...amendment, price: "1599.5" }), { price: "1599.5" });
  assert.throws(() => changesOf(amendment), /Nothing has changed/);
});

test("a market order is valued at the best opposite price", () => {
  const draft: Draft = { ...FULL, type: "market", side: "sell" };
  assert.equal(valueOfLots("10", valuedAt(draft, FKLI), FKLI), decimal("799750"));
  assert.equal(valueOfLots("10", valuedAt(draft, { ...FKLI, bid: null }), FKLI), null);
});

test("history walks back to the oldest line, and forward to what was being typed", () => {
  const history = new LineHistory({ read: () => ["one", "two"], write() {} });
  history.add("one");
  let typed = "thr";
  const walked = ([-1, -1, -1, 1, 1, 1] as const).map((step) => {
    typed = history.walk(step, typed);
    return typed;
  });
  assert.deepEqual(walked, ["one", "two", "two", "one", "thr", "thr"]);
});
