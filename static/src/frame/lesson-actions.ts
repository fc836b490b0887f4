/** A lesson's part of the keyboard and the palette, its sound, and the contract that it opens on. */

import { effect, untracked } from "@preact/signals";
import { t } from "../language";
import { type Action, addAction } from "../state/actions";
import { briefing } from "../state/briefing";
import type { Desk } from "../state/desk";
import { featureOf } from "../state/features";
import { Lesson } from "../state/lesson";
import { settings } from "../state/settings";
import { play } from "../state/sounds";
import { loadTask } from "../state/task-tickets";
import { showBrief } from "./lesson-dialog";
import { goTo } from "./navigation";

const action = (id: string, key: string, title: string, run: Action["run"], trades = false) =>
  ({ id, key, title, group: t("Lesson"), run, trades }) satisfies Action;

const ACTIONS = [
  action("go-news", "Shift+N", t("News"), () => goTo("news")),
  action("go-tasks", "Shift+T", t("Tasks"), () => goTo("tasks")),
  action("brief", "Shift+B", t("Read the brief"), showBrief),
  action("work-order", "Alt+W", t("Work the client's order"), workOrder),
  action("accept-tender", "Alt+A", t("Accept the tender"), (desk) => answer(desk, true), true),
  action("decline-tender", "Alt+U", t("Decline the tender"), (desk) => answer(desk, false), true),
];

export function joinLesson(desk: Desk): void {
  const lesson = featureOf(desk, Lesson);
  effect(() => {
    // Not before anything is listed, or the panels would take it for a contract that is gone.
    const { symbol } = briefing.value;
    if (symbol && desk.contracts.first() && !desk.ticket.chosen.peek()) {
      untracked(() => desk.ticket.choose(symbol));
    }
  });
  effect(() => {
    const removers = lesson.active.value ? ACTIONS.map(addAction) : [];
    return () => {
      for (const remove of removers) remove();
    };
  });
  effect(() => {
    if (lesson.arrivals.value) untracked(() => settings.value.newsSound && play("newsSound"));
  });
}

function workOrder(desk: Desk): void {
  const order = featureOf(desk, Lesson)
    .open.peek()
    .find((one) => one.task === "client-order");
  if (order?.account) loadTask(desk, order);
  goTo(order?.account ? "ticket" : "tasks");
}

/** With several open, a key can't say which is meant. Nor does it skip a card's warning. */
function answer(desk: Desk, accept: boolean): void {
  const lesson = featureOf(desk, Lesson);
  const [tender, another] = lesson.open.peek().filter(({ task }) => task === "tender");
  const warned = accept && tender?.task === "tender" && lesson.limitPassedBy(tender) !== undefined;
  if (!tender || another || warned) goTo("tasks");
  else if (!desk.awaits(({ type }) => type === "answer-tender")) lesson.answer(tender.id, accept);
}
