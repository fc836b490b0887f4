import { hourAndMinute } from "../figures/time";
import type { Projection } from "../room/shapes";
import { t } from "./language";

/** The latest first, and largest. */
export function News({ news }: Pick<Projection, "news">) {
  return (
    <section class="news" aria-label={t("News")} aria-live="polite">
      {news.map(({ id, time, headline, rumour }) => (
        <p key={id}>
          <time>{hourAndMinute(time)}</time> {rumour && <em>{t("Rumour")}</em>} {headline}
        </p>
      ))}
    </section>
  );
}
