import assert from "node:assert/strict";
import { test } from "node:test";
import { Arranged, type Shape } from "../../static/src/state/arranged";
import { csvOf } from "../../static/src/state/csv";
import { Listing, type Past } from "../../static/src/state/listing";
import { rejectionOf, routeOf } from "../../static/src/state/why";

interface Row {
  id: number;
  name: string;
  price: string | null;
}

const SHAPE: Shape<Row> = {
  fields: [
    { name: "name", of: (row) => row.name },
    { name: "price", of: (row) => row.price, numeric: true },
  ],
  key: (row) => row.id,
  rank: (row) => -row.id,
};

const row = (id: number): Row => ({ id, name: `N${id % 7}`, price: `${((id * 37) % 101) - 50}.5` });
const ids = (rows: Row[]) => rows.map(({ id }) => id);

/** From the newest down to the oldest, inclusive. */
function span(newest: number, oldest: number): Row[] {
  return Array.from({ length: newest - oldest + 1 }, (_, at) => row(newest - at));
}

function server(newest: number) {
  const past = {
    newest,
    reads: 0,
    down: false,
    streamOf: () => "one",
    async read(next: string | null) {
      if (past.down) throw new Error("No line");
      past.reads++;
      const from = next ? Number(next) : past.newest;
      const to = Math.max(from - 999, 1);
      return { results: span(from, to), next: to > 1 ? `${to - 1}` : null };
    },
  };
  return past satisfies Past<Row>;
}

test("a heading sorts up, down and back, by number, with blanks last", () => {
  const prices = ["10.0", null, "-2.5", "9.5", "10.0"];
  const rows = prices.map((price, id) => ({ id, name: "", price }));
  const listing = new Listing(SHAPE);
  const orders = [1, 2, 3].map(() => {
    listing.sortBy("price");
    return ids(listing.rows(rows));
  });
  assert.deepEqual(orders, [
    [2, 3, 4, 0, 1],
    [4, 0, 3, 2, 1],
    [4, 3, 2, 1, 0],
  ]);
});

test("rows added in any batches are as if all were sorted and filtered at once", () => {
  const arranged = new Arranged(SHAPE);
  arranged.arrange({ field: "price", descending: true }, " n3  -");
  for (const batch of [span(900, 700), span(699, 1), span(901, 890), span(2000, 902)]) {
    arranged.add(batch);
  }
  const expected = span(2000, 1)
    .filter(({ name, price }) => name === "N3" && Number(price) < 0)
    .sort((a, b) => Number(b.price) - Number(a.price));
  assert.ok(expected.length > 100);
  assert.deepEqual(arranged.rows(), expected);
  arranged.arrange(null, "");
  assert.deepEqual(arranged.rows(), span(2000, 1));
});

test("history loads a page at a time, and keeps the rows that leave the live stream", async () => {
  const past = server(2500);
  const listing = new Listing(SHAPE, past);
  assert.deepEqual([listing.rows(span(2500, 2301)).length, listing.more], [200, true]);
  await listing.load(1);
  assert.deepEqual(listing.rows(span(2600, 2401)), span(2600, 1501));
  await listing.load();
  assert.deepEqual(listing.rows(span(2750, 2551)), span(2750, 1));
  assert.deepEqual([past.reads, listing.more], [3, false]);
  listing.release();
  assert.equal(listing.rows(span(2750, 2551)).length, 200);
});

test("rows missed while the line was down can be loaded, also after a failure", async () => {
  const past = server(300);
  const listing = new Listing(SHAPE, past);
  listing.rows(span(300, 101));
  await listing.load();
  [past.newest, past.down] = [900, true];
  listing.rows(span(900, 701));
  assert.deepEqual([listing.more, await listing.load()], [true, false]);
  assert.equal(listing.failure.value, "No line");
  past.down = false;
  await listing.load();
  assert.deepEqual(listing.rows(span(900, 701)), span(900, 1));
});

test("it keeps only so many rows, the newest", async () => {
  const listing = new Listing(SHAPE, server(9000), 2000);
  listing.rows(span(9000, 8801));
  await listing.load();
  assert.deepEqual([listing.rows([]).length, listing.full, listing.more], [2000, true, true]);
  for (let newest = 9100; newest <= 10_100; newest += 100) listing.rows(span(newest, newest - 199));
  assert.deepEqual(listing.rows([]), span(10_100, 8101));
});

test("under the pointer, sorted rows keep their places as their figures move", () => {
  const listing = new Listing(SHAPE);
  const at = (...prices: string[]) => prices.map((price, id) => ({ id, name: "", price }));
  listing.sortBy("price");
  assert.deepEqual(ids(listing.rows(at("1", "2"), true)), [0, 1]);
  assert.deepEqual(ids(listing.rows(at("3", "2", "0"), true)), [0, 1, 2]);
  assert.deepEqual(ids(listing.rows(at("3", "2", "0"))), [2, 1, 0]);
});

test("in a CSV file, text stays text and numbers stay numbers", async () => {
  const names = ["=1+1", "+a", "-a", " @a", 'a,"b"', "2012-05-21T09:00:01.250+08:00", ""];
  const rows = names.map((name, id) => ({ id, name, price: name ? "-2.0" : null }));
  assert.deepEqual((await csvOf(SHAPE.fields, rows)).join("").split("\r\n"), [
    "\ufeffname,price",
    ...["'=1+1", "'+a", "'-a", "' @a", '"a,""b"""', "2012-05-21 09:00:01"].map((n) => `${n},-2.0`),
    ",",
    "",
  ]);
  assert.equal((await csvOf(SHAPE.fields, span(2500, 1))).join("").split("\n").length, 2502);
});

test("a rejection is asked about with its contract or its order", () => {
  const route = (request: Parameters<typeof rejectionOf>[0]) =>
    routeOf(rejectionOf(request, "", { code: "tick", detail: "" }));
  assert.equal(route({ type: "cancel", order_id: 7 }), "rejections/tick/?order=7");
  assert.equal(route({ type: "line", line: "amend 8 @ 1" }), "rejections/tick/?order=8");
  assert.equal(
    route({ type: "line", line: "me buy 1 EF3M2 @ 1" }),
    "rejections/tick/?symbol=EF3M2",
  );
  assert.equal(route({ type: "line", line: "buy 1 <b>" }), "rejections/tick/?");
});
