import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { LONGEST_RETRY_MS } from "../../static/src/wire/connection";
import { ASK_AGAIN_MS, type Reply, type Request } from "../../static/src/wire/frames";
import { Line, ORDER } from "./samples";

const BUY: Request = { type: "line", line: "buy 5 FKLIM2 @ 1600" };

function placed(id: string): Reply {
  return { type: "reply", id, ok: true, action: "place", repeated: true, order: ORDER };
}

function refused(id: string, code: string): Reply {
  return { type: "reply", id, ok: false, code, detail: "Why." };
}

function sent(t: TestContext, request = BUY) {
  const line = new Line(t).greet();
  const answer = line.desk.submit(request);
  const { id } = line.heard().at(-1) as { id: string };
  const requests = () => line.heard().filter((frame) => frame.type !== "subscribe");
  const reconnect = () => {
    line.hangUp();
    t.mock.timers.tick(LONGEST_RETRY_MS);
    line.greet();
  };
  return { line, id, answer, requests, reconnect };
}

test("a request with no reply is resolved, never sent again, and answered once", async (t) => {
  const { line, id, answer, requests, reconnect } = sent(t);
  reconnect();
  reconnect();
  assert.deepEqual(requests(), Array(2).fill({ type: "resolve", id }));
  line.say(placed(id));
  line.say(placed(id));
  assert.deepEqual(await answer, placed(id));
  assert.deepEqual(line.titles(), ["Order 7 placed"]);
  reconnect();
  assert.deepEqual(requests(), []);
});

for (const [text, title] of [
  ["buy 5 FKLIM2 @ 1600 as cancel", "Not placed"],
  ["ali AMEND 7 @ 1601", "Not amended"],
  ["cancel 7", "Not cancelled"],
] as const) {
  test(`"${text}" that never arrived is "${title}"`, (t) => {
    const { line, id, reconnect } = sent(t, { type: "line", line: text });
    reconnect();
    line.say(refused(id, "withdrawn"));
    assert.deepEqual(line.titles(), [`${title}: ${text}`]);
  });
}

test("the doubt outlives the page", (t) => {
  const { line, id, requests } = sent(t);
  assert.equal(line.reload().requests.pending.value[0]?.inDoubt, true);
  line.greet();
  assert.deepEqual(requests(), [{ type: "resolve", id }]);
});

test("a resolve that meets a fault has settled nothing", (t) => {
  const { line, id, requests, reconnect } = sent(t);
  reconnect();
  requests();
  line.say(refused(id, "storage"));
  assert.deepEqual(line.titles(), []);
  t.mock.timers.tick(ASK_AGAIN_MS);
  assert.deepEqual(requests(), [{ type: "resolve", id }]);
});

test("an order that meets a fault is simply refused", (t) => {
  const { line, id } = sent(t);
  line.say(refused(id, "storage"));
  assert.deepEqual(line.titles(), ["Rejected: buy 5 FKLIM2 @ 1600"]);
  assert.deepEqual(line.desk.requests.pending.value, []);
});

test("a request that the server could not read is resolved, once", (t) => {
  const { line, id, requests } = sent(t);
  line.say({ type: "error", code: "invalid", detail: "Why." });
  line.say({ type: "error", code: "invalid", detail: "Why." });
  assert.deepEqual(requests(), [{ type: "resolve", id }]);
});

test("nothing is queued while the line is down", async (t) => {
  const line = new Line(t);
  assert.equal(await line.desk.submit(BUY), null);
  assert.deepEqual(line.titles(), ["Not sent: buy 5 FKLIM2 @ 1600"]);
  assert.deepEqual(
    new Set(
      line
        .greet()
        .heard()
        .map(({ type }) => type),
    ),
    new Set(["subscribe"]),
  );
});

for (const code of ["internal", "unavailable"]) {
  test(`an order answered with ${code} is in doubt until it is resolved`, async (t) => {
    const { line, id, answer, requests } = sent(t);
    line.say(refused(id, code));
    assert.deepEqual([line.titles(), line.desk.requests.pending.value[0]?.inDoubt], [[], true]);
    t.mock.timers.tick(ASK_AGAIN_MS);
    assert.deepEqual(requests(), [{ type: "resolve", id }]);
    line.say(placed(id));
    assert.deepEqual(await answer, placed(id));
    assert.deepEqual(line.titles(), ["Order 7 placed"]);
  });
}
