/** What the dealer has yet to see. It comes unasked, so none of its buttons trades. */

import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { TimeLeft } from "../parts/time-left";
import { featureOf } from "../state/features";
import { Lesson } from "../state/lesson";
import { describeTask, NEWS, TASKS } from "../state/task-sentences";
import { GlyphButton } from "./glyph";
import { goTo } from "./navigation";
import "../styles/terminal/news-flash.css";

export function NewsFlash() {
  const lesson = featureOf(useDesk(), Lesson);
  const [tasks, news] = [lesson.unseen.value, lesson.unread.value];
  // A tender can't wait, and news goes stale sooner than any other task.
  const tender = tasks.find(({ task }) => task === "tender");
  const item = tender ?? news.at(-1) ?? tasks.at(-1);
  if (!item) {
    const latest = lesson.news.value.at(-1);
    const text = latest && `${NEWS[latest.kind]}: ${latest.headline}`;
    return lesson.active.value ? (
      <p class="news-idle words">{text ?? t("News and tasks will flash here.")}</p>
    ) : null;
  }
  const [panel, label, text] =
    "task" in item
      ? (["tasks", TASKS[item.task], describeTask(item)] as const)
      : (["news", NEWS[item.kind], item.headline] as const);
  const more = tasks.length + news.length - 1;
  const show = () => {
    lesson.see(panel);
    goTo(panel);
  };
  return (
    <aside key={`${panel}${item.id}`} class="news-flash" aria-label={t("News flash")}>
      <p role="alert" title={text}>
        <b>{label}</b> {text}
      </p>
      {"until" in item && <TimeLeft until={item.until} />}
      {more > 0 && <b title={t("%(count)s more", { count: more })}>+{more}</b>}
      <button type="button" class="alert-button" onClick={show}>
        {t("Show")}
      </button>
      <GlyphButton glyph="remove" label={t("Dismiss")} onClick={() => lesson.see(panel)} />
    </aside>
  );
}
