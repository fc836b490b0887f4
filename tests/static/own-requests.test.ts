import assert from "node:assert/strict";
import { test } from "node:test";
import { LONGEST_RETRY_MS } from "../../static/src/wire/connection";
import { FILL, Line, NINE } from "./samples";

const ASKED = {
  id: 1,
  kind: "married-trade",
  state: "confirming",
  summary: "A deal.",
  outcome: "",
  asked_by: "you",
  waits_on: "party",
  updated_at: NINE,
};

test("a request that two own accounts share is told once, and waits for you", (context) => {
  const line = new Line(context).greet(["ali", "ali.two"]);
  const { all, forYou } = line.desk.ownRequests;
  for (const name of ["ali", "ali.two"]) line.snapshot(`requests:${name}`, 1, { requests: [] });
  const theirs = { ...ASKED, asked_by: "party", waits_on: "you" };
  line.update("requests:ali.two", 2, 0, { requests: [theirs] });
  line.update("requests:ali", 2, 0, { requests: [ASKED] });
  assert.deepEqual([all.value, forYou.value], [[theirs], [theirs]]);
  assert.deepEqual(line.titles(), ["Request 1: Waiting for you"]);
});

test("what a dropped line hid is told, and what came before the page is not", (context) => {
  const line = new Line(context).greet();
  const account = { orders: [], positions: [] };
  line.snapshot("requests:ali", 1, { requests: [ASKED] });
  line.snapshot("account:ali", 1, { ...account, fills: [FILL] });
  assert.deepEqual(line.titles(), []);
  line.hangUp();
  context.mock.timers.tick(LONGEST_RETRY_MS);
  line.greet();
  line.snapshot("requests:ali", 5, { requests: [{ ...ASKED, state: "lapsed", waits_on: null }] });
  line.snapshot("account:ali", 5, { ...account, fills: [{ ...FILL, status: "cancelled" }] });
  assert.deepEqual(line.titles().toSorted(), ["Request 1: Lapsed", "Trade 1: Cancelled"]);
});
