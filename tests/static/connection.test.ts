import assert from "node:assert/strict";
import { test } from "node:test";
import { LONGEST_RETRY_MS, SILENCE_MS } from "../../static/src/wire/connection";
import { CLOCK, Line } from "./samples";

test("it dials again after every drop, never waiting long", (t) => {
  const line = new Line(t).greet();
  for (let drops = 1; drops <= 20; drops++) {
    line.hangUp();
    assert.equal(line.desk.connection.status.value, "reconnecting");
    t.mock.timers.tick(LONGEST_RETRY_MS);
    assert.equal(line.sockets.length, drops + 1);
  }
  assert.equal(line.greet().desk.connection.status.value, "live");
});

test("silence is a dead line, and a heartbeat is not", (t) => {
  const line = new Line(t).greet();
  t.mock.timers.tick(SILENCE_MS - 1);
  line.say({ type: "clock", clock: CLOCK });
  t.mock.timers.tick(SILENCE_MS - 1);
  assert.equal(line.desk.connection.status.value, "live");
  t.mock.timers.tick(1);
  assert.equal(line.desk.connection.status.value, "reconnecting");
});

for (const [code, status] of [
  [4401, "signed-out"],
  [4404, "not-enrolled"],
  [4429, "too-many"],
] as const) {
  test(`close code ${code} stops the dialling`, (t) => {
    const line = new Line(t).greet();
    line.hangUp(code);
    t.mock.timers.tick(60_000);
    assert.equal(line.desk.connection.status.value, status);
    assert.equal(line.sockets.length, 1);
  });
}

test("a frame of a later release is ignored", (t) => {
  const line = new Line(t).greet();
  line.say({ type: "news" } as never);
  assert.equal(line.desk.connection.status.value, "live");
  assert.deepEqual(line.titles(), []);
});
