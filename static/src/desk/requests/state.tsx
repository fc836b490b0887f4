/** Where a request stands, and how long it has. */

import { countdown, hourAndMinute, isoDate, weekday } from "../../figures/time";
import { stateOf } from "../../state/request-sentences";
import type { MarketRequest } from "../../wire/market-requests";
import { t } from "../language";
import { line } from "../line";
import { useNow } from "../use-now";

const SOON_MS = 30_000; // of real time
const TONES: Record<string, string> = { done: "good", refused: "danger" };

/** A student who is a party is not told the other's name. */
export function askerOf({ asker, asked_by }: MarketRequest): string {
  return asker ?? (asked_by === "operator" ? t("The operator") : t("The other side"));
}

export function State({ request }: { request: MarketRequest }) {
  const yours = line.mayDecide(request);
  return (
    <span class="desk-chip" data-tone={yours ? "warning" : TONES[request.state]}>
      {yours ? t("To decide") : stateOf(request)}
    </span>
  );
}

/** On the market's clock. With no deadline, it is how long the request has waited. */
export function Timer({ request: { deadline, updated_at } }: { request: MarketRequest }) {
  const now = useNow();
  if (!deadline)
    return (
      <span class="faint">
        {t("%(time)s waiting", { time: countdown(now - Date.parse(updated_at)) })}
      </span>
    );
  if (isoDate(deadline) !== isoDate(now))
    return (
      <span class="muted">
        {t("Until %(day)s %(time)s", { day: weekday(deadline), time: hourAndMinute(deadline) })}
      </span>
    );
  const left = Date.parse(deadline) - now;
  const soon = left < SOON_MS * (line.clock.reading.value?.speed ?? 1);
  return <b class={soon ? "down" : undefined}>{t("%(time)s left", { time: countdown(left) })}</b>;
}
