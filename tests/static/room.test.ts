import assert from "node:assert/strict";
import { test } from "node:test";
import { signed } from "../../static/src/room/figures";
import { kept, matches, pressed, sorted } from "../../static/src/room/seat-order";
import type { Seat } from "../../static/src/room/shapes";

const seat = (name: string, profit: string | null, team = "") =>
  ({ seat: name, name, alias: "", role: "", team, profit }) as Seat;
const CLASS = [
  seat("s10", "-5.00", "Team 1"),
  seat("s2", null),
  seat("S1", "100.00"),
  seat("s3", "20.00"),
];
const names = (seats: Seat[]) => seats.map(({ name }) => name).join(" ");

test("names sort as people count, and figures by value with the blanks last", () => {
  const byName = { by: "Student", down: false } as const;
  assert.equal(names(sorted(CLASS, byName)), "S1 s2 s3 s10");
  const byProfit = pressed(byName, "Profit");
  assert.equal(names(sorted(CLASS, byProfit)), "S1 s3 s10 s2");
  assert.equal(names(sorted(CLASS, pressed(byProfit, "Profit"))), "s10 s3 S1 s2");
});

test("rows under the pointer keep their places, and newcomers go last", () => {
  assert.equal(names(kept(CLASS, ["s3", "s2", "s10"])), "s3 s2 s10 S1");
});

test("a search finds a team by its whole name", () => {
  assert.equal(names(CLASS.filter((each) => matches(each, " team 1"))), "s10");
});

test("only a gain has a plus", () => {
  assert.deepEqual(["0.00", "0.50", "1,000.00", "-2", "–"].map(signed), [
    "0.00",
    "+0.50",
    "+1,000.00",
    "−2",
    "–",
  ]);
});
