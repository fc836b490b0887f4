import assert from "node:assert/strict";
import { test } from "node:test";
import { signal } from "@preact/signals";
import { fromGrid, toGrid } from "../../static/src/frame/dock/grid";
import { type Arrangement, isArrangement, stacked } from "../../static/src/state/arrangement";
import { stepOf, tradeOf } from "../../static/src/state/first-trade";
import { Layouts, MOST_LAYOUTS, NO_LAYOUTS } from "../../static/src/state/layouts";
import { READY, suitedLayout } from "../../static/src/state/ready-layouts";
import { MOST_WATCHED, type StoredLists, Watchlists } from "../../static/src/state/watchlists";
import type { Side } from "../../static/src/wire/objects";
import { FILL } from "./samples";

const FUTURES = suitedLayout([], false);
const MINE: Arrangement = [
  { size: 400, tabs: [{ panel: "ladder" }, { panel: "ladder", symbol: "FKLIM2" }], active: 1 },
  {
    size: 600,
    parts: [
      { size: 300, tabs: [{ panel: "ticket" }], active: 0 },
      { size: 200, tabs: [{ panel: "orders" }], active: 0 },
    ],
  },
];

function layoutsFrom(given: object = {}) {
  const stored = signal({ ...NO_LAYOUTS, ...given });
  return { stored, layouts: new Layouts(stored, signal(FUTURES)) };
}

test("every ready layout is sound, in a narrow window too", () => {
  for (const { id, arrangement } of READY) {
    assert.ok(isArrangement(arrangement) && isArrangement(stacked(arrangement)), id);
  }
});

test("an arrangement comes back from dockview's form as it was", () => {
  assert.deepEqual(fromGrid(toGrid(MINE, [1000, 500], () => ({}))), MINE);
  assert.deepEqual(fromGrid(toGrid([], [1000, 500], () => ({}))), []);
});

test("a session gets the layout that suits it", () => {
  const future = (code: string) => ({ code, underlying: null });
  const options = [future("FKLI"), { code: "OKLI", underlying: "FKLI" }];
  assert.equal(suitedLayout([], true).id, "shares");
  assert.equal(suitedLayout([future("FKLI")], true).id, "futures");
  assert.equal(suitedLayout(options, false).id, "options");
  assert.equal(suitedLayout([...options, future("FCPO")], false).id, "futures");
});

test("a damaged layout falls back, and takes no sound one with it", () => {
  const group = (tabs: unknown, rest = {}) => [{ size: 1, active: 0, tabs, ...rest }];
  const ticket = { panel: "ticket" };
  for (const damaged of [
    null,
    "ladder",
    [null],
    [{ size: 1, parts: [] }],
    group([]),
    group([{ panel: "constructor" }]),
    group([ticket, ticket]),
    group([{ ...ticket, symbol: "FKLIM2" }]),
    group([{ panel: "ladder", symbol: 7 }]),
    group([ticket], { size: 0 }),
    group([ticket], { active: 1 }),
    group(Array(37).fill({ panel: "ladder" })),
  ]) {
    const { layouts } = layoutsFrom({ changed: { futures: damaged, classic: MINE } });
    assert.ok(layouts.damaged, JSON.stringify(damaged));
    assert.equal(layouts.arrangement(), FUTURES.arrangement);
    layouts.choose("classic");
    assert.equal(layouts.arrangement(), MINE);
  }
  for (const given of [{ current: "gone" }, { own: null }, { own: [{ id: "futures" }] }]) {
    const { layouts } = layoutsFrom(given);
    assert.deepEqual([layouts.damaged, layouts.current.value], [true, FUTURES]);
  }
});

test("a layout saved in one window outlives a change in another, which keeps its own", () => {
  const { stored, layouts } = layoutsFrom();
  const other = new Layouts(stored, signal(FUTURES));
  layouts.saveAs("Scalping");
  other.keep(MINE);
  assert.deepEqual(
    [stored.value.own.length, other.current.value, layouts.current.value.name],
    [1, FUTURES, "Scalping"],
  );
});

test("a layout is kept, saved, renamed, reset and deleted", () => {
  const { stored, layouts } = layoutsFrom();
  layouts.keep(MINE);
  assert.match(layouts.saveAs("futures") ?? "", /taken/);
  assert.match(layouts.saveAs(" ") ?? "", /1 to 30/);
  assert.equal(layouts.saveAs("Scalping"), null);
  assert.equal(layouts.rename("Morning"), null);
  layouts.keep([]);

  const again = layoutsFrom(JSON.parse(JSON.stringify(stored.value))).layouts;
  assert.deepEqual([again.damaged, again.current.value.name], [false, "Morning"]);
  assert.deepEqual(again.arrangement(), []);
  again.reset();
  assert.deepEqual(again.arrangement(), MINE);
  again.delete();
  assert.deepEqual([again.own.value, again.current.value], [[], FUTURES]);
  for (let count = 0; count < MOST_LAYOUTS; count++) assert.equal(again.saveAs(`${count}`), null);
  assert.match(again.saveAs("One more") ?? "", /Delete one/);
});

test("watchlists add, reorder and remove within their limits", () => {
  const damaged = [null, { name: "Gold", symbols: ["A", 7, "A", "B"] }, { name: 3 }];
  const lists = new Watchlists(null, signal({ current: "", lists: damaged } as StoredLists));
  assert.deepEqual(lists.all.value, [{ name: "Gold", symbols: ["A", "B"] }]);
  assert.match(lists.add("A") ?? "", /already/);
  lists.add("C");
  lists.move("C", 0);
  lists.move("C", -1);
  lists.remove("A");
  assert.deepEqual(lists.current.value.symbols, ["C", "B"]);

  assert.match(lists.create("gold") ?? "", /taken/);
  lists.create("Oil");
  for (let count = 0; count < MOST_WATCHED; count++) assert.equal(lists.add(`${count}`), null);
  assert.match(lists.add("More") ?? "", /Remove one/);
  lists.delete();
  assert.equal(lists.current.value.name, "Gold");
  lists.delete();
  assert.deepEqual(lists.all.value, [{ name: "My list", symbols: [] }]);
});

test("the guide follows the fills made since it began", () => {
  const step = (seen: boolean, ...made: [Side, number, string?][]) => {
    const fills = [["buy", 9] as const, ...made].map(([side, quantity, symbol = "A"], at) => ({
      ...FILL,
      ...{ trade_id: at, side, quantity, symbol },
    }));
    return stepOf(true, tradeOf(fills.reverse(), 0), seen);
  };
  assert.equal(stepOf(false, null, false), "choose");
  assert.equal(step(false), "buy");
  assert.equal(step(false, ["buy", 2]), "see");
  assert.equal(step(true, ["buy", 2], ["sell", 1]), "close");
  assert.equal(step(true, ["buy", 2], ["sell", 2, "B"]), "close");
  assert.equal(step(false, ["sell", 2], ["buy", 2]), "done");
  assert.equal(step(true, ["buy", 1], ["sell", 1], ["buy", 5]), "done");
});
