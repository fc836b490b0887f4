import assert from "node:assert/strict";
import { test } from "node:test";
import { decimal, formatDecimal } from "../../static/src/figures/decimal";
import { stepThrough, tickAt } from "../../static/src/figures/ticks";
import { comingPhase } from "../../static/src/figures/timetable";
import { amendmentOf, BLANK, changesOf, orderOf, untaken } from "../../static/src/state/draft";
import { search, stockEntries, withBuyingIn } from "../../static/src/state/search";
import type { BuyingIn } from "../../static/src/wire/market-requests";
import type { Entry, Notice, StockQuote } from "../../static/src/wire/objects";
import { CLOCK, FKLI, Line, NINE, ORDER } from "./samples";

const SHARES = [
  { start: "0", tick: "0.005" },
  { start: "1", tick: "0.01" },
  { start: "10", tick: "0.02" },
  { start: "100", tick: "0.10" },
];

const MERANTI: StockQuote = {
  symbol: "MERANTI",
  name: "Meranti Timber",
  kind: "share",
  phase: "open",
  reference: "5.00",
  bid: null,
  bid_quantity: 0,
  ask: null,
  ask_quantity: 0,
  last: null,
  change: null,
  change_percent: null,
  volume: 0,
  value: "0.00",
  indicative_price: null,
  mark: "5.00",
};

const CALL: Entry = {
  orders: [{ type: "limit", validities: ["day", "fak"], with_minimum: [], with_display: [] }],
  amend: ["lower"],
  cancel: true,
  deactivate: false,
};

test("a price steps by the tick at that price, across the bands", () => {
  const cases: [string, number, string][] = [
    ["0.995", 1, "1.00"],
    ["1.00", 1, "1.01"],
    ["1.00", -1, "0.995"],
    ["10.00", -1, "9.99"],
    ["10.00", 1, "10.02"],
    ["100.00", -1, "99.98"],
    ["9.95", 10, "10.10"],
    ["10.10", -10, "9.95"],
    ["10.01", 1, "10.02"],
    ["10.01", -1, "10.00"],
    ["0.9999", 1, "1.00"],
  ];
  for (const [from, steps, to] of cases) {
    assert.equal(formatDecimal(stepThrough(decimal(from), SHARES, steps), 2), to, from);
  }
  assert.equal(tickAt(decimal("99.98"), SHARES), decimal("0.02"));
  assert.equal(stepThrough(0n, FKLI.ticks, -3), decimal("-1.5"));
});

test("the phase says what of a draft it does not take, and which fields are sent", () => {
  assert.equal(untaken({ ...BLANK, validity: "fak" }, CALL), null);
  assert.equal(untaken({ ...BLANK, type: "market" }, CALL), "market orders");
  assert.equal(untaken({ ...BLANK, validity: "gtc" }, CALL), "GTC orders");
  const draft = { ...BLANK, price: "5", minimum: "100", display: "100" };
  const order = orderOf(draft, "MERANTI", "ali", CALL);
  assert.deepEqual([order.minimum_quantity, order.display_quantity], [undefined, undefined]);
});

test("an order with no price is amended without one, unless it is given one", () => {
  const amendment = amendmentOf({ ...ORDER, type: "auction", price: null });
  assert.deepEqual(changesOf({ ...amendment, quantity: "1" }), { quantity: 1 });
  assert.deepEqual(changesOf({ ...amendment, price: "110" }), { price: "110" });
  assert.deepEqual(changesOf({ ...amendment, validity: "gtd", expiresOn: "2012-05-25" }), {
    validity: "gtd",
    expires_on: "2012-05-25",
  });
});

test("a quantity of shares is never carried to a future or to the odd-lot board", (t) => {
  const line = new Line(t).greet();
  const { ticket, catalogue } = line.desk;
  line.snapshot("stocks", 1, { stocks: [MERANTI] });
  assert.deepEqual([ticket.symbol.value, ticket.draft.value.quantity], ["MERANTI", "100"]);
  ticket.edit({ quantity: "400" });
  line.snapshot("instruments", 1, { instruments: [FKLI], removed: [] });
  for (const symbol of ["FKLIM2", "MERANTI.odd"]) {
    ticket.choose(symbol);
    assert.deepEqual([ticket.symbol.value, ticket.draft.value.quantity], [symbol, "1"]);
  }
  const found = search(catalogue.entries(), "timber").map(({ symbol }) => symbol);
  assert.deepEqual(found, ["MERANTI", "MERANTI.odd"]);
});

test("a buying-in board is found only while the exchange buys on it", () => {
  const found = (...states: string[]) => {
    const cases = states.map((state) => ({ symbol: "MERANTI", board: "MERANTI.buyin", state }));
    const entries = withBuyingIn(stockEntries(MERANTI), cases as BuyingIn[]);
    return search(entries, "meranti buying").map(({ symbol }) => symbol);
  };
  assert.deepEqual([found("filled"), found("open", "open")], [[], ["MERANTI.buyin"]]);
});

test("a stock's next phase is its own, when the market's next is another product's", () => {
  const stock = { ...FKLI, venue: "securities", product: "STOCKS", expires_at: null };
  const clock = { ...CLOCK, next_phase_at: "2012-05-21T15:00:00+08:00" };
  const coming = { name: "Pre-close", at: "2012-05-21T16:45:00+08:00" };
  assert.deepEqual(comingPhase(clock, stock), coming);
});

test("a notice is announced once, and those from before the page opened are not", (t) => {
  const line = new Line(t).greet();
  const about = (subject: string): Notice => ({
    kind: "announcement",
    subject,
    text: "News.",
    time: NINE,
  });
  line.snapshot("overview", 1, { notices: [about("JATI")] });
  line.snapshot("overview", 2, { notices: [about("JATI"), about("MERANTI")] });
  line.snapshot("overview", 3, { notices: [about("JATI"), about("MERANTI")] });
  assert.deepEqual(line.titles(), ["Announcement: MERANTI"]);
  assert.deepEqual(line.desk.notices.unread.value, [about("MERANTI")]);
});
