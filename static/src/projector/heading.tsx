import { countdown, timeOfDay } from "../figures/time";
import type { Projection } from "../room/shapes";
import { useMarketTime } from "../room/use-market-time";
import { t } from "./language";
import { page } from "./page";

const STATUSES = { draft: t("Not started"), running: "", paused: t("Paused"), ended: t("Ended") };

export function Heading({ shown }: { shown: Projection }) {
  const { clock, code, ends_at } = shown;
  const now = useMarketTime(clock);
  const underWay = clock.status === "running" || clock.status === "paused";
  return (
    <header>
      <div>
        <h1>{page.name}</h1>
        <p>
          {underWay && code ? (
            <>
              {page.join} <b class="code">{code}</b>
            </>
          ) : (
            shown.title !== page.name && shown.title
          )}
        </p>
      </div>
      {STATUSES[clock.status] && (
        <span class="state" role="status">
          {STATUSES[clock.status]}
        </span>
      )}
      {underWay && ends_at && (
        <p class="reading">
          <small>{t("Time left")}</small>
          <b>{countdown(Date.parse(ends_at) - now)}</b>
        </p>
      )}
      {clock.status !== "draft" && (
        <p class="reading">
          <small>
            {t("Market clock")}
            {underWay && clock.speed > 1 && ` ${clock.speed}×`}
          </small>
          <b role="timer">{timeOfDay(now)}</b>
        </p>
      )}
    </header>
  );
}
