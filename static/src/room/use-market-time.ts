import { useEffect, useMemo, useState } from "preact/hooks";
import { MarketClock } from "../state/clock";
import type { Clock } from "../wire/objects";
import { stale } from "./use-polled";

const TICK_MS = 250;

/** The market's time, which runs on between readings and stops if they do. */
export function useMarketTime(reading: Clock): number {
  const [clock] = useState(() => new MarketClock());
  const [, redraw] = useState(0);
  useMemo(() => clock.receive(reading), [reading]);
  if (stale.value) clock.dropped();
  useEffect(() => {
    const timer = setInterval(() => redraw(Math.floor(clock.now() / 1000)), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return clock.now();
}
