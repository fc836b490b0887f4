import { dayAndMonth, isoDate, longDate, timeOfDay } from "../figures/time";
import { useDesk } from "./desk-context";

/** The time of something today, or the date of something earlier. */
export function When({ time }: { time: string }) {
  const today = useDesk().clock.today.value === isoDate(time);
  return (
    <time dateTime={time} title={`${longDate(time)}, ${timeOfDay(time)}`}>
      {today ? timeOfDay(time) : dayAndMonth(time)}
    </time>
  );
}
