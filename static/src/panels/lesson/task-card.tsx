/** One task: a card while it goes on, and then a line. */

import type { ComponentChildren } from "preact";
import { counted, formatLots } from "../../figures/decimal";
import { goTo } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { type Fact, Facts } from "../../parts/facts";
import { NONE } from "../../parts/figure";
import { SendButton } from "../../parts/send-button";
import { TimeLeft } from "../../parts/time-left";
import { featureOf } from "../../state/features";
import { Lesson } from "../../state/lesson";
import { aboutDuty, describeTask, TASKS, ticksBetter } from "../../state/task-sentences";
import { loadTask } from "../../state/task-tickets";
import type { ClientOrder, Task, Tender } from "../../wire/lesson";

const OVER = {
  done: t("Done"),
  accepted: t("Accepted"),
  declined: t("Declined"),
  lapsed: t("Time is up"),
};
const LOAD = { "client-order": t("Work it"), exposure: t("Hedge it"), quoting: t("Quote it") };

/** A hedged exposure can open again. */
export function isOver({ task, status }: Task): boolean {
  return status !== "open" && task !== "exposure";
}

/** A client's order opens to show its figures. */
export function FinishedTask({ task }: { task: Task }) {
  const description = describeTask(task);
  const line = (
    <>
      <span class="tag" data-kind={task.task}>
        {TASKS[task.task]}
      </span>
      <span class="words muted" title={description}>
        {description}
      </span>
      <b>{task.status !== "open" && OVER[task.status]}</b>
    </>
  );
  return (
    <article class="task" aria-label={`${TASKS[task.task]}: ${description}`}>
      {task.task === "client-order" ? (
        <details>
          <summary class="task-line">{line}</summary>
          <p class="muted">{task.client}</p>
          <Facts class="task-facts" facts={factsOf(task)} />
        </details>
      ) : (
        <p class="task-line">{line}</p>
      )}
    </article>
  );
}

export function TaskCard({ task, steady }: { task: Task; steady: boolean }) {
  const desk = useDesk();
  const about = "client" in task ? task.client : "reasons" in task ? task.reasons.join(" · ") : "";
  const description = describeTask(task);
  const homeless = task.task === "client-order" && !task.account;
  return (
    <article
      class="task"
      data-status={task.status}
      aria-label={`${TASKS[task.task]}: ${description}`}
    >
      <p class="task-line">
        <span class="tag" data-kind={task.task}>
          {TASKS[task.task]}
        </span>
        <span class="words muted" title={about}>
          {about}
        </span>
        {task.status !== "open" ? (
          <b>{OVER[task.status]}</b>
        ) : (
          "until" in task && <TimeLeft until={task.until} />
        )}
      </p>
      <p class="task-line task-asks">
        <b class={`words ${"side" in task ? task.side : ""}`} title={description}>
          {description}
        </b>
        {task.status === "open" &&
          (task.task === "tender" ? (
            <Answers tender={task} steady={steady} />
          ) : homeless ? (
            <span class="down">{t("You have no client account")}</span>
          ) : (
            <button
              type="button"
              class="quiet"
              onClick={() => {
                loadTask(desk, task);
                goTo("ticket");
              }}
            >
              {LOAD[task.task]}
            </button>
          ))}
      </p>
      {task.task === "client-order" && (
        <progress aria-label={t("Done")} value={task.done} max={task.quantity} />
      )}
      <Facts class="task-facts" facts={factsOf(task)} />
      {task.task === "tender" && <LimitWarning tender={task} />}
      {task.task === "quoting" && (
        <p class={task.shortfall ? "task-line down" : "task-line up"}>{aboutDuty(task)}</p>
      )}
    </article>
  );
}

function LimitWarning({ tender }: { tender: Tender }) {
  const limit = featureOf(useDesk(), Lesson).limitPassedBy(tender);
  if (limit === undefined) return null;
  const size = counted(limit, tender.unit);
  return <p class="down">{t("This would pass your net position limit of %(size)s.", { size })}</p>;
}

function Answers({ tender: { id }, steady }: { tender: Tender; steady: boolean }) {
  const desk = useDesk();
  const why = desk.hindrance.value;
  const waiting = desk.awaits((sent) => sent.type === "answer-tender" && sent.task_id === id);
  const button = (accept: boolean, label: string) => (
    <SendButton
      class={accept ? "quiet accented" : "quiet"}
      blocked={!!why || waiting || !steady}
      why={why}
      onPress={() => featureOf(desk, Lesson).answer(id, accept)}
    >
      {label}
    </SendButton>
  );
  return (
    <>
      {button(true, t("Accept"))}
      {button(false, t("Decline"))}
    </>
  );
}

function factsOf(task: Task): Fact[] {
  switch (task.task) {
    case "client-order":
      return [
        [t("Done"), <Done key="done" order={task} />],
        [t("Left", {}, "still to do"), formatLots(task.left)],
        [t("Working"), formatLots(task.working)],
        [t("Average"), task.average_price ?? NONE],
        [t("Arrival %(price)s", { price: task.arrival }), against(task.against_arrival)],
        [t("VWAP %(price)s", { price: task.vwap ?? "" }), against(task.against_vwap)],
      ];
    case "tender":
      return [
        [t("Market now"), task.market ?? NONE],
        [t("This price is"), against(task.edge)],
        [t("Credit and margin"), t("Not checked")],
      ];
    case "exposure":
      return [
        [t("Held", {}, "outside the market"), signed(task.held)],
        [t("Hedge"), signed(task.hedge)],
        [t("Open", {}, "not hedged"), signed(task.open)],
      ];
    case "quoting":
      return [
        [t("Your bid"), task.bid ?? NONE],
        [t("Your offer"), task.ask ?? NONE],
        [t("Widest, in ticks"), `${task.widest}`],
      ];
  }
}

function Done({ order: { done, beyond_limit } }: { order: ClientOrder }) {
  const lots = formatLots(beyond_limit);
  return (
    <>
      {formatLots(done)}{" "}
      {beyond_limit > 0 && <span class="down">{t("+%(lots)s past limit", { lots })}</span>}
    </>
  );
}

function against(ticks: number | null): ComponentChildren {
  if (ticks === null) return NONE;
  return <span class={ticks < 0 ? "down" : "up"}>{ticksBetter(ticks)}</span>;
}

function signed(lots: number): string {
  return `${lots > 0 ? "+" : ""}${formatLots(lots)}`;
}
