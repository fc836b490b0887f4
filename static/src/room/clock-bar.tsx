/** The clock, how much of the lesson is left, and how the class gets in. */

import { PHASES } from "../figures/terms";
import { countdown, longDate, timeOfDay } from "../figures/time";
import { ClockButtons } from "./clock-buttons";
import { page } from "./page";
import type { Cue, Room } from "./shapes";
import { useMarketTime } from "./use-market-time";

const STATUSES = { draft: "Not started", running: "Running", paused: "Paused", ended: "Ended" };
const UNREACHABLE = "For students on other computers, serve with --host 0.0.0.0.";

export function ClockBar({ room, cues }: { room: Room; cues: Cue[] }) {
  const { clock } = room;
  const now = useMarketTime(clock);
  const left = room.ends_at && clock.status !== "ended" ? Date.parse(room.ends_at) - now : null;
  return (
    <section class="room-part room-clock" aria-label="Clock">
      <div>
        <span role="status" aria-label="Status" class={`status ${clock.status}`}>
          {STATUSES[clock.status]}
        </span>
        <small>{longDate(now)}</small>
      </div>
      <div>
        <b role="timer" aria-label="Market clock">
          {timeOfDay(now)}
        </b>
        <small title={phaseText(room)}>{phaseText(room)}</small>
      </div>
      {left !== null && (
        <div>
          <b role="timer" aria-label="Time left">
            {countdown(left)}
          </b>
          <small>left{clock.speed > 1 && `: ${countdown(left / clock.speed)} real`}</small>
        </div>
      )}
      <ClockButtons room={room} next={cues.find((cue) => !cue.done)} />
      {room.code && (
        <div class="room-code">
          <b>{room.code}</b>
          <small title={page.reachable ? undefined : UNREACHABLE}>
            {page.reachable ? page.join : "This computer only"}
          </small>
        </div>
      )}
      <a class="action" href={page.desk} title="The operator’s desk">
        <span>
          Desk
          {room.requests > 0 && <span class="room-waiting">{room.requests} waiting</span>}
        </span>
      </a>
      <a class="action" href={page.projector} target="_blank" rel="noreferrer">
        Projector
      </a>
      {room.ends_at && <Progress from={room.starts_at} to={room.ends_at} now={now} cues={cues} />}
    </section>
  );
}

function phaseText({ clock, phases }: Room): string {
  if (clock.status === "draft") return "Starts at this time";
  const next =
    clock.next_phase && clock.next_phase_at
      ? ` · ${PHASES[clock.next_phase].name} at ${timeOfDay(clock.next_phase_at).replace(/:00$/, "")}`
      : "";
  return phases.map((phase) => PHASES[phase].name).join(", ") + next;
}

function Progress({ from, to, now, cues }: { from: string; to: string; now: number; cues: Cue[] }) {
  const [start, end] = [Date.parse(from), Date.parse(to)];
  const along = (time: number) => `${100 * Math.min(1, (time - start) / (end - start || 1))}%`;
  const times = new Set(cues.filter((cue) => !cue.done && cue.kind !== "end").map((c) => c.time));
  return (
    <div class="room-progress" aria-hidden="true">
      <span style={{ width: along(now) }} />
      {[...times].map((time) => (
        <i key={time} style={{ left: along(Date.parse(time)) }} />
      ))}
    </div>
  );
}
