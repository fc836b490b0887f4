import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { signal } from "@preact/signals";
import { newsMarks } from "../../static/src/panels/chart/news-marks";
import { briefing } from "../../static/src/state/briefing";
import { featureOf } from "../../static/src/state/features";
import { Layouts, NO_LAYOUTS } from "../../static/src/state/layouts";
import { Lesson } from "../../static/src/state/lesson";
import { duringLesson } from "../../static/src/state/lesson-layout";
import { ownProfit } from "../../static/src/state/profit";
import { LESSON } from "../../static/src/state/ready-layouts";
import { loadTask } from "../../static/src/state/task-tickets";
import type { ClientOrder, NewsItem } from "../../static/src/wire/lesson";
import { FILL, FKLI, Line, NINE, POSITION } from "./samples";

const ORDER: ClientOrder = {
  task: "client-order",
  id: 4,
  time: NINE,
  symbol: "FKLIM2",
  unit: "lot",
  status: "open",
  client: "A fund",
  side: "buy",
  quantity: 10,
  limit: null,
  until: NINE,
  account: "ali.client",
  done: 2,
  beyond_limit: 0,
  left: 8,
  working: 3,
  average_price: "1600.00",
  arrival: "1600.0",
  vwap: null,
  against_arrival: 0,
  against_vwap: null,
};

function item(id: number, kind: NewsItem["kind"] = "news", time = NINE): NewsItem {
  return { id, time, kind, headline: `Item ${id}`, body: "", private: false };
}

function seated(context: TestContext) {
  const line = new Line(context);
  const lesson = featureOf(line.desk, Lesson);
  briefing.value = { ...briefing.value, client_accounts: ["ali.client"] };
  line.greet(["ali", "ali.client"]);
  const news = (...ids: number[]) => ({ news: ids.map((id) => item(id)) });
  return { line, lesson, news, ids: (items: { id: number }[]) => items.map(({ id }) => id) };
}

test("news is unread until it is seen, and only what comes later makes a sound", (context) => {
  const { line, lesson, news, ids } = seated(context);
  assert.equal(lesson.active.value, false);
  line.snapshot("news:ali", 5, news(1, 2));
  assert.deepEqual([ids(lesson.unread.value), lesson.arrivals.value], [[1, 2], 0]);
  lesson.see("news");
  line.update("news:ali", 9, 0, news(3));
  assert.deepEqual([ids(lesson.unread.value), lesson.arrivals.value], [[3], 1]);
  assert.equal(lesson.active.value, true);
});

test("a later snapshot keeps what leads up to it, and a replay can go back", (context) => {
  const { line, lesson, news, ids } = seated(context);
  line.snapshot("news:ali", 5, news(1, 2, 3));
  line.snapshot("news:ali", 8, news(3, 4));
  assert.deepEqual(ids(lesson.news.value), [1, 2, 3, 4]);
  line.snapshot("news:ali", 20, news(9, 10));
  assert.deepEqual(ids(lesson.news.value), [9, 10]);
  lesson.see("news");
  line.snapshot("news:ali", 2, news(1));
  line.snapshot("news:ali", 3, news(1, 2));
  assert.deepEqual(ids(lesson.unread.value), [2]);
});

test("a client order loads what is not yet working, and never past its limit", (context) => {
  const { line, lesson } = seated(context);
  const { desk } = line;
  line.snapshot("instruments", 1, { instruments: [{ ...FKLI, bid: "1600.0" }], removed: [] });
  const loaded = () => {
    const { side, quantity, price } = desk.ticket.draft.value;
    return [desk.account.value, side, quantity, price];
  };
  loadTask(desk, ORDER);
  assert.deepEqual(loaded(), ["ali.client", "buy", "5", "1600.0"]);
  loadTask(desk, { ...ORDER, limit: "1598.0" });
  assert.deepEqual(loaded(), ["ali.client", "buy", "5", "1598.0"]);

  line.heard();
  lesson.answer(7, true);
  const [sent] = line.heard();
  assert.deepEqual(
    { ...sent, id: "" },
    { type: "answer-tender", id: "", task_id: 7, accept: true, account: "ali" },
  );
});

test("the end of a task is told once", (context) => {
  const { line } = seated(context);
  for (const [at, status] of ["open", "done", "done"].entries()) {
    line.snapshot("tasks:ali", at, { role: "", tasks: [{ ...ORDER, status }] });
  }
  assert.deepEqual(line.titles(), ["Client order done"]);
});

test("the end of a task is stamped with its deadline, or with its last fill", (context) => {
  const { line } = seated(context);
  const [filled, until] = ["2012-05-21T09:03:00+08:00", "2012-05-21T09:06:30+08:00"];
  const fills = [{ ...FILL, account: "ali.client", time: filled }];
  line.snapshot("account:ali.client", 1, { orders: [], fills, positions: [] });
  for (const [at, status] of ["open", "lapsed", "open", "done"].entries()) {
    line.snapshot("tasks:ali", at, { role: "", tasks: [{ ...ORDER, until, status }] });
  }
  assert.deepEqual(
    line.desk.messages.all.value.map(({ time }) => time),
    [filled, until].map(Date.parse),
  );
});

test("an accepted tender is stamped with the market's time", (context) => {
  const { line } = seated(context);
  const [time, nothing] = ["2012-05-21T09:03:00+08:00", { orders: [], fills: [], positions: [] }];
  const moves = [{ reason: "tender", symbol: "FKLIM2", lots: 2, text: "Bought 2.", time }];
  line.snapshot("account:ali", 1, nothing);
  line.update("account:ali", 2, 1, { ...nothing, moves });
  assert.equal(line.desk.messages.all.value[0]?.time, Date.parse(time));
});

test("a dealer's own profit leaves out the account for clients", (context) => {
  seated(context);
  const own = ownProfit([POSITION], () => "1610.0");
  assert.equal(own.size, 1);
  assert.deepEqual(
    ownProfit([POSITION, { ...POSITION, account: "ali.client" }], () => "1610.0"),
    own,
  );
});

test("a lesson opens in its layout, and a choice there is for that lesson alone", () => {
  const stored = signal({ ...NO_LAYOUTS, current: "classic" });
  const choice = signal({ session: "", layout: "" });
  const open = (slug: string) => new Layouts(duringLesson(stored, choice, slug), signal(LESSON));
  const first = open("week-1");
  assert.equal(first.current.value.id, "lesson");
  first.saveAs("Mine");
  assert.deepEqual([stored.value.current, stored.value.own.length], ["classic", 1]);
  assert.equal(open("week-1").current.value.name, "Mine");
  assert.equal(open("week-2").current.value.id, "lesson");
});

test("a candle has one mark, and a message has none", () => {
  const at = (minute: number) => `2012-05-21T09:0${minute}:30+08:00`;
  const news = [item(1), item(2, "rumour"), item(3, "message", at(1)), item(4, "rumour", at(2))];
  assert.deepEqual(
    newsMarks(news, 60).map(({ text }) => text),
    ["N", "?"],
  );
});
