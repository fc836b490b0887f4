import assert from "node:assert/strict";
import { test } from "node:test";
import { BrokerOrders, KEPT } from "../../static/src/state/broker-orders";
import { Desk } from "../../static/src/state/desk";
import { BLANK, type Draft, unreadable } from "../../static/src/state/draft";
import { featureOf } from "../../static/src/state/features";
import { amendableIn, branchChanges } from "../../static/src/state/held-amendment";
import { describePlan, holdingOf } from "../../static/src/state/held-draft";
import type { BrokerBranch, BrokerOrder } from "../../static/src/wire/broker";
import type { Socket } from "../../static/src/wire/connection";
import { ORDER } from "./samples";

const STOP: BrokerBranch = {
  side: "sell",
  price: null,
  trigger: "1590.0",
  trail: null,
  fired_by: null,
  orders: [],
  state: "held",
};
const TARGET: BrokerBranch = { ...STOP, price: "1610.0", trigger: null, state: "resting" };
const OCO: BrokerOrder = {
  id: 1,
  account: "ali",
  symbol: "FKLIM2",
  kind: "oco",
  validity: "day",
  quantity: 2,
  armed: 2,
  filled: 0,
  entry_order: null,
  branches: [TARGET, STOP],
  status: "working",
  stalled: null,
  reason: null,
  placed_at: "2012-05-21T09:00:00.000+08:00",
  updated_at: "2012-05-21T09:00:00.000+08:00",
};
const FIRED: BrokerOrder = {
  ...OCO,
  branches: [TARGET, { ...STOP, fired_by: "1589.0", state: "fired" }],
};

function following(...first: BrokerOrder[]) {
  const shelf = () => ({ read: () => [], write: () => {} });
  const desk = new Desk(
    () => ({}) as Socket,
    shelf,
    async () => [],
  );
  desk.blotter.follow(["ali"]);
  let sequence = 0;
  const send = (type: "snapshot" | "update", ...held: BrokerOrder[]) => {
    const data = { orders: [], fills: [], positions: [], broker_orders: held };
    desk.receive({ type, stream: "account:ali", previous: sequence, sequence: ++sequence, data });
  };
  send("snapshot", ...first);
  const said = () => desk.messages.all.value.map(({ title }) => title).toReversed();
  return { desk, held: featureOf(desk, BrokerOrders), send, said };
}

const draft = (typed: Partial<Draft>): Draft => ({ ...BLANK, quantity: "2", ...typed });

test("a held order is announced once as it fires, stalls and fails", () => {
  const { held, send, said } = following(OCO);
  assert.equal(held.stopsIn("FKLIM2", "ali")[0]?.trigger, "1590.0");
  const stalled = { ...FIRED, stalled: "There are no bids." };
  send("update", stalled);
  send("update", stalled);
  const dropped = FIRED.branches.map((one) => ({ ...one, state: "dropped" as const }));
  send("update", { ...FIRED, branches: dropped, status: "cancelled", reason: "It was rejected." });
  assert.deepEqual(said(), ["OCO 1 fired", "OCO 1 is stalled", "OCO 1 failed"]);
  assert.deepEqual(held.live.value, []);
});

test("a stop that fired while the line was down is announced, and stays finished", () => {
  const { held, send, said } = following(OCO);
  send("snapshot", { ...FIRED, status: "filled" });
  send("update", OCO);
  assert.deepEqual([said(), held.live.value], [["OCO 1 fired"], []]);
});

test("only so many finished ones are kept", () => {
  const { held, send } = following(OCO);
  for (let id = 2; id < 3 * KEPT; id++) send("update", { ...OCO, id, status: "filled" });
  assert.deepEqual([held.live.value.length, held.finished.value.length], [1, KEPT]);
});

test("the ticket sends only the prices that a plan takes", () => {
  const typed = { price: "1600", trigger: "1590", target: "1610" };
  const bracket = draft({ ...typed, plan: "bracket" });
  assert.equal(describePlan(bracket, "FKLIM2"), "Buy 2 FKLIM2 @ 1600, target 1610, stop 1590");
  assert.deepEqual(holdingOf({ ...bracket, type: "market" }, "FKLIM2").entry, {
    side: "buy",
    type: "market",
  });
  assert.deepEqual(holdingOf(bracket, "FKLIM2").branches, [
    { side: "sell", price: "1610" },
    { side: "sell", trigger: "1590" },
  ]);
  const trailing = draft({ ...typed, plan: "trailing-stop", trail: "5" });
  assert.deepEqual(holdingOf(trailing, "FKLIM2").branches, [{ side: "buy", trail: "5" }]);
  assert.throws(() => holdingOf({ ...bracket, trail: "5" }, "FKLIM2"), /not both/);
  assert.throws(() => holdingOf(draft({ plan: "bracket", price: "1" }), "FKLIM2"), /Give a target/);
  assert.throws(() => holdingOf(draft({ plan: "oco", price: "1" }), "FKLIM2"), /Give the trigger/);
});

test("a close-out is announced once, and a dealer's order of that name never", () => {
  const { desk, said } = following();
  for (const [at, sender] of ["ali", "lantai:timetable", "lantai:timetable"].entries()) {
    const orders = [{ ...ORDER, id: at, label: "close-out", entered_by: sender }];
    const data = { orders, fills: [], positions: [] };
    desk.receive({ type: "update", stream: "account:ali", previous: 1, sequence: 2 + at, data });
    assert.deepEqual(said(), at ? ["Deadline missed: your positions are being closed"] : []);
  }
});

test("the ticket says why it has no cost for a figure that it can't read", () => {
  assert.match(unreadable(draft({ price: "1,600" })) ?? "", /price as a plain number/);
  assert.match(unreadable(draft({ quantity: "1.5" })) ?? "", /whole number/);
  for (const price of ["", "-", "1600.", "1600.5"])
    assert.equal(unreadable(draft({ price })), null);
});

test("an amendment sends only what changed", () => {
  const fields = amendableIn(OCO);
  assert.deepEqual(branchChanges(fields, { "price-0": "1610", "trigger-1": "1595" }), [
    { branch: 1, trigger: "1595" },
  ]);
  assert.throws(() => branchChanges(fields, { "price-0": "1610" }), /Nothing has changed/);
  assert.throws(() => branchChanges(fields, { "price-0": "" }), /plain number/);
});
