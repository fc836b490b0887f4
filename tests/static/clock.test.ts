import assert from "node:assert/strict";
import { test } from "node:test";
import { timeOfDay } from "../../static/src/figures/time";
import { MarketClock } from "../../static/src/state/clock";
import type { Clock } from "../../static/src/wire/objects";
import { CLOCK } from "./samples";

function started(reading: Partial<Clock>) {
  let elapsed = 0;
  const clock = new MarketClock(() => elapsed);
  clock.receive({ ...CLOCK, ...reading });
  const after = (ms: number) => {
    elapsed += ms;
    return timeOfDay(clock.now());
  };
  return { clock, after };
}

test("it runs at the session's speed, and waits at the next phase", () => {
  const { after } = started({ speed: 600 });
  assert.equal(after(500), "09:05:00");
  assert.equal(after(60_000), "12:45:00");
});

test("it stands still while paused, held or cut off", () => {
  assert.equal(started({ status: "paused" }).after(9000), "09:00:00");
  assert.equal(started({ held: true }).after(9000), "09:00:00");
  const { clock, after } = started({});
  after(2000);
  clock.dropped();
  assert.equal(after(9000), "09:00:02");
});

test("a late reading doesn't turn it back, but a restarted server's does", () => {
  const { clock, after } = started({});
  after(2000);
  clock.receive(CLOCK);
  assert.equal(after(0), "09:00:02");
  clock.dropped();
  clock.receive(CLOCK);
  assert.equal(after(0), "09:00:00");
});

test("it snaps back to the server's time when the speed is lowered", () => {
  const { clock, after } = started({ speed: 600 });
  assert.equal(after(900), "09:09:00");
  clock.receive({ ...CLOCK, time: "2012-05-21T09:07:00+08:00" });
  assert.equal(after(0), "09:07:00");
  assert.equal(after(1000), "09:07:01");
});
