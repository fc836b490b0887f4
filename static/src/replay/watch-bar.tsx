import { t } from "./language";
import { SeatPicker } from "./seat-picker";
import { viewing } from "./viewing";

export function WatchBar({ slug }: { slug: string }) {
  const seat = encodeURIComponent(viewing.seat);
  return (
    <section class="replay-bar" aria-label={t("Watching")}>
      <b class="replay-badge">{t("Watching")}</b>
      <SeatPicker addressOf={(other) => `/s/${slug}/watch/${encodeURIComponent(other)}/`} />
      <p class="replay-words">
        {t("Their layout and accounts, live and read-only. What you move here is not saved.")}
      </p>
      <a class="replay-button" href={`/s/${slug}/replay/?seat=${seat}`}>
        {t("Replay this seat")}
      </a>
    </section>
  );
}
