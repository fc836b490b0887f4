/** Where a request stands, and how long it has. */

import { countdown, hourAndMinute, isoDate, weekday } from "../../figures/time";
import { stateOf } from "../../state/request-sentences";
import type { MarketRequest } from "../../wire/market-requests";
import { line } from "../line";
import { useNow } from "../use-now";

const SOON_MS = 30_000; // of real time
const TONES: Record<string, string> = { deciding: "warning", done: "good", refused: "danger" };

export function State({ request }: { request: MarketRequest }) {
  return (
    <span class="desk-chip" data-tone={TONES[request.state]}>
      {request.state === "deciding" ? "To decide" : stateOf(request)}
    </span>
  );
}

/** On the market's clock. With no deadline, it is how long the request has waited. */
export function Timer({ request: { deadline, updated_at } }: { request: MarketRequest }) {
  const now = useNow();
  if (!deadline)
    return <span class="faint">{countdown(now - Date.parse(updated_at))} waiting</span>;
  if (isoDate(deadline) !== isoDate(now))
    return <span class="muted">{`Until ${weekday(deadline)} ${hourAndMinute(deadline)}`}</span>;
  const left = Date.parse(deadline) - now;
  const soon = left < SOON_MS * (line.clock.reading.value?.speed ?? 1);
  return <b class={soon ? "down" : undefined}>{countdown(left)} left</b>;
}
