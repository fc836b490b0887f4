import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import type { ServerFrame } from "../../static/src/wire/frames";
import { BEAT_MS, LONGEST_WAY_MS, Pacer } from "../../static/src/wire/pacer";

function paced(t: TestContext) {
  t.mock.timers.enable({ apis: ["setTimeout", "Date"] });
  const heard: string[] = [];
  const pacer = new Pacer({
    receive: (frame) => heard.push("sequence" in frame ? `${frame.stream} ${frame.sequence}` : ""),
    dropped: () => heard.push("dropped"),
  });
  const send = (stream: string, sequence: number, type = "update") =>
    pacer.receive({ type, stream, sequence, previous: 0, data: {} } as ServerFrame);
  return { pacer, send, heard: () => heard.splice(0) };
}

test("a trade in a quiet market shows at once, and then trades and quotes take turns", (t) => {
  const { send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  send("instruments", 2);
  assert.deepEqual(heard(), ["trades 1"]);
  t.mock.timers.tick(BEAT_MS);
  assert.deepEqual(heard(), ["trades 2"]);
  send("trades", 3);
  send("stocks", 3);
  t.mock.timers.tick(BEAT_MS);
  assert.deepEqual(heard(), ["instruments 2", "stocks 3"]);
  t.mock.timers.tick(BEAT_MS);
  assert.deepEqual(heard(), ["trades 3"]);
  t.mock.timers.tick(BEAT_MS);
  send("trades", 4);
  assert.deepEqual(heard(), ["trades 4"]);
});

test("the dealer's own changes never wait, and a book brings on a beat that is nearly due", (t) => {
  const { send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  send("account:dealer1", 2);
  assert.deepEqual(heard(), ["trades 1", "account:dealer1 2"]);
  send("book:FKLIM2", 1);
  assert.deepEqual(heard(), ["book:FKLIM2 1"]);
  t.mock.timers.tick(BEAT_MS / 2);
  send("book:FKLIM2", 2);
  assert.deepEqual(heard(), ["trades 2", "book:FKLIM2 2"]);
});

test("the market gives way to the dealer's own order, but not for long", (t) => {
  const { pacer, send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  pacer.giveWay();
  send("book:FKLIM2", 3);
  send("trades", 3);
  send("account:dealer1", 3);
  t.mock.timers.tick(BEAT_MS);
  assert.deepEqual(heard(), ["trades 1", "account:dealer1 3"]);
  pacer.carryOn();
  assert.deepEqual(heard(), ["trades 2", "book:FKLIM2 3"]);
  pacer.giveWay();
  send("book:FKLIM2", 4);
  t.mock.timers.tick(LONGEST_WAY_MS);
  assert.deepEqual(heard(), ["trades 3", "book:FKLIM2 4"]);
});

test("nothing is left behind a snapshot, a dropped line or a sleeping timer", (t) => {
  const { pacer, send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  send("trades", 3, "snapshot");
  send("trades", 4);
  pacer.dropped();
  assert.deepEqual(heard(), ["trades 1", "trades 2", "trades 3", "trades 4", "dropped"]);
  for (let sequence = 5; sequence < 205; sequence++) send("trades", sequence);
  assert.equal(heard().length, 200);
});
