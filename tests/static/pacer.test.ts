import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import type { ServerFrame } from "../../static/src/wire/frames";
import { BEAT_MS, Pacer } from "../../static/src/wire/pacer";

function paced(t: TestContext) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const heard: string[] = [];
  const pacer = new Pacer({
    receive: (frame) => heard.push("sequence" in frame ? `${frame.stream} ${frame.sequence}` : ""),
    dropped: () => heard.push("dropped"),
  });
  const send = (stream: string, sequence: number, type = "update") =>
    pacer.receive({ type, stream, sequence, previous: 0, data: {} } as ServerFrame);
  return { pacer, send, heard: () => heard.splice(0) };
}

test("a trade in a quiet market shows at once, and those behind it on the next beat", (t) => {
  const { send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  send("instruments", 2);
  assert.deepEqual(heard(), ["trades 1"]);
  t.mock.timers.tick(BEAT_MS);
  assert.deepEqual(heard(), ["trades 2", "instruments 2"]);
  t.mock.timers.tick(BEAT_MS);
  send("trades", 3);
  assert.deepEqual(heard(), ["trades 3"]);
});

test("the dealer's own changes never wait, and a book brings the rest with it", (t) => {
  const { send, heard } = paced(t);
  send("trades", 1);
  send("trades", 2);
  send("account:dealer1", 2);
  assert.deepEqual(heard(), ["trades 1", "account:dealer1 2"]);
  send("book:FKLIM2", 2);
  assert.deepEqual(heard(), ["trades 2", "book:FKLIM2 2"]);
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
