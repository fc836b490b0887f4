import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty, Panel } from "../../parts/panel";
import { featureOf } from "../../state/features";
import { Lesson } from "../../state/lesson";
import type { Task } from "../../wire/lesson";
import { FinishedTask, isOver, TaskCard } from "./task-card";

/** A finger can't hover, so a tender takes no answer just after the cards have moved. */
const SETTLE_MS = 500;

export function Tasks() {
  const desk = useDesk();
  const lesson = featureOf(desk, Lesson);
  const [held, setHeld] = useState(false);
  const places = useRef<number[]>([]);
  const tasks = inOrder(lesson.tasks.value, held ? places.current : []);
  places.current = tasks.map(({ id }) => id);

  // A card moves when one above it comes, goes or changes its height.
  const shapes = tasks.map((task) => {
    const warned = task.task === "tender" && lesson.limitPassedBy(task) !== undefined;
    return `${task.id} ${isOver(task)} ${warned};`;
  });
  const order = shapes.join("");
  const [settled, setSettled] = useState("");
  useEffect(() => {
    const timer = setTimeout(setSettled, SETTLE_MS, order);
    return () => clearTimeout(timer);
  }, [order]);
  const steady = (at: number) => settled.startsWith(shapes.slice(0, at + 1).join(""));
  return (
    <Panel name="tasks" title={t("Tasks")} fresh={lesson.fresh.value} onHover={setHeld}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0} data-entry onFocusIn={() => lesson.see("tasks")}>
        {tasks.map((task, at) =>
          isOver(task) ? (
            <FinishedTask key={task.id} task={task} />
          ) : (
            <TaskCard key={task.id} task={task} steady={steady(at)} />
          ),
        )}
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
  const rank = (one: Task) => {
    const { id, task } = one;
    if (places.includes(id)) return places.indexOf(id) - places.length;
    if (isOver(one)) return 3e6 - id;
    return task === "tender" ? id : 1e6 + id;
  };
  return tasks.toSorted((a, b) => rank(a) - rank(b));
}
