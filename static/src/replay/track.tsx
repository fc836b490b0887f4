import { longDate, timeOfDay } from "../figures/time";
import { t } from "./language";
import type { Position, Replay } from "./replay";

const SECOND = 1000;
const LEAPS: Record<string, number> = {
  ArrowLeft: -SECOND,
  ArrowDown: -SECOND,
  ArrowRight: SECOND,
  ArrowUp: SECOND,
  PageDown: -60 * SECOND,
  PageUp: 60 * SECOND,
};

/** The whole session, with news above the line and the seat's fills below it. */
export function Track({ replay, position }: { replay: Replay; position: Position }) {
  const [start, end, at] = [Date.parse(position.start), Date.parse(position.end), replay.at.value];
  const { fills, news } = replay.landmarks.value;
  const place = (moment: number) => (1000 * (moment - start)) / Math.max(end - start, 1);
  const marks = (times: string[], from: number, to: number) =>
    times.map((time) => `M${place(Date.parse(time)).toFixed(1)} ${from}V${to}`).join("");
  const leap = (event: KeyboardEvent) => {
    const by = LEAPS[event.key];
    if (!by) return;
    event.preventDefault();
    replay.seek(at + by * (event.shiftKey ? 10 : 1));
  };
  return (
    <div class="replay-track">
      <Edge moment={start} />
      <div class="replay-line">
        <svg viewBox="0 0 1000 28" preserveAspectRatio="none" aria-hidden="true">
          <path class="whole" d="M0 14H1000" />
          <path class="played" d={`M0 14H${place(at)}`} />
          <path class="news" d={marks(news, 1, 10)} />
          <path class="fills" d={marks(fills, 18, 27)} />
        </svg>
        <input
          type="range"
          aria-label={t("Moment")}
          aria-valuetext={`${longDate(at)} ${timeOfDay(at)}`}
          min={0}
          max={end - start}
          value={at - start}
          onInput={(event) => replay.seek(start + event.currentTarget.valueAsNumber)}
          onKeyDown={leap}
        />
      </div>
      <Edge moment={end} />
    </div>
  );
}

function Edge({ moment }: { moment: number }) {
  return (
    <span class="replay-edge" title={`${longDate(moment)} ${timeOfDay(moment)}`}>
      {timeOfDay(moment).slice(0, 5)}
    </span>
  );
}
