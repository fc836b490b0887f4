import { useEffect, useState } from "preact/hooks";
import { countdown, hourAndMinute, isoDate, weekday } from "../figures/time";
import { t } from "../language";
import { useDesk } from "./desk-context";

const REDRAW_MS = 200;
const SOON_MS = 15_000; // of real time

/** In market time. A moment on another day is named, since nights may be skipped. */
export function TimeLeft({ until }: { until: string }) {
  const { clock } = useDesk();
  const [, setSecond] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSecond(Math.floor(clock.now() / 1000)), REDRAW_MS);
    return () => clearInterval(timer);
  }, [clock]);
  const reading = clock.reading.value;
  if (!reading) return null;
  const left = Date.parse(until) - clock.now();
  const time = hourAndMinute(until);
  return (
    <span class="time-left" data-soon={left < SOON_MS * reading.speed}>
      {left < 0 || isoDate(until) === clock.today.value
        ? t("%(time)s left", { time: countdown(left) })
        : t("Until %(day)s %(time)s", { day: weekday(until), time })}
    </span>
  );
}
