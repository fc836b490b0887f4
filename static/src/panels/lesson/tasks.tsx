import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty, Panel } from "../../parts/panel";
import { featureOf } from "../../state/features";
import { Lesson } from "../../state/lesson";
import type { Task } from "../../wire/lesson";
import { TaskCard } from "./task-card";

/** A finger can't hover, so a tender takes no answer just after the cards have moved. */
const SETTLE_MS = 500;

export function Tasks() {
  const desk = useDesk();
  const lesson = featureOf(desk, Lesson);
  const [held, setHeld] = useState(false);
  const places = useRef<number[]>([]);
  const tasks = inOrder(lesson.tasks.value, held ? places.current : []);
  places.current = tasks.map(({ id }) => id);

  const order = `${places.current}`;
  const [settled, setSettled] = useState("");
  useEffect(() => {
    const timer = setTimeout(setSettled, SETTLE_MS, order);
    return () => clearTimeout(timer);
  }, [order]);
  const steady = (at: number) => settled.split(",")[at] === `${places.current[at]}`;
  return (
    <Panel name="tasks" title={t("Tasks")} fresh={lesson.fresh.value} onHover={setHeld}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0} data-entry onFocusIn={() => lesson.see("tasks")}>
        {tasks.map((task, at) => (
          <TaskCard key={task.id} task={task} steady={steady(at)} />
        ))}
        {tasks.length === 0 && (
          <Empty title={t("No tasks yet")}>
            {desk.watchOnly.value
              ? t("Tasks go to dealers, and you have no account.")
              : t("Client orders, tenders, hedges and quoting duties come here as you get them.")}
          </Empty>
        )}
      </div>
    </Panel>
  );
}

/** Those that have a place keep it. Then open tenders, other open tasks, and the rest newest first. */
function inOrder(tasks: Task[], places: number[]): Task[] {
  const rank = ({ id, task, status }: Task) => {
    if (places.includes(id)) return places.indexOf(id) - places.length;
    if (status !== "open" && task !== "exposure") return 3e6 - id;
    return task === "tender" ? id : 1e6 + id;
  };
  return tasks.toSorted((a, b) => rank(a) - rank(b));
}
