import { useState } from "preact/hooks";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty, Panel } from "../../parts/panel";
import { When } from "../../parts/when";
import { featureOf } from "../../state/features";
import { Lesson } from "../../state/lesson";
import { NEWS } from "../../state/task-sentences";
import type { NewsItem } from "../../wire/lesson";
import "./cards.css";

export function News() {
  const desk = useDesk();
  const lesson = featureOf(desk, Lesson);
  const [news, [firstUnread]] = [lesson.news.value, lesson.unread.value];
  const [failed, setFailed] = useState(false);
  const earlier = () =>
    lesson.loadEarlier().then(
      () => setFailed(false),
      () => setFailed(true),
    );
  return (
    <Panel name="news" title={t("News")} fresh={lesson.fresh.value}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="scroll" tabIndex={0} data-entry onFocusIn={() => lesson.see("news")}>
        {news.toReversed().map((item) => (
          <Story key={item.id} item={item} unread={!!firstUnread && item.id >= firstUnread.id} />
        ))}
        {(news[0]?.id ?? 1) > 1 && (
          <button type="button" class="quiet earlier" onClick={earlier}>
            {failed ? t("It did not load. Try again") : t("Earlier news")}
          </button>
        )}
        {news.length === 0 && (
          <Empty title={t("No news yet")}>
            {t("Headlines, rumours and your instructor's messages come here. Some move prices.")}
          </Empty>
        )}
      </div>
    </Panel>
  );
}

function Story({ item, unread }: { item: NewsItem; unread: boolean }) {
  return (
    <article class="story" data-unread={unread}>
      <When time={item.time} />
      <div>
        <b>{item.headline}</b>
        {item.kind !== "news" && (
          <span class="tag" data-kind={item.kind}>
            {NEWS[item.kind]}
          </span>
        )}
        {item.private && (
          <span class="tag" data-kind="private">
            {t("Private")}
          </span>
        )}
        {item.body && <p>{item.body}</p>}
      </div>
    </article>
  );
}
