import { useEffect, useState } from "preact/hooks";
import { PHASES } from "../figures/terms";
import { countdown, isoDate, longDate, timeOfDay, weekday } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import { PhaseBadge } from "../parts/phase-badge";
import type { Clock } from "../wire/objects";

const REDRAW_MS = 50;
const STOPPED = { draft: "Not started", paused: "Paused", ended: "Ended" };

/** The chosen contract's phase, the market's clock, and what comes next. */
export function MarketTime() {
  const { clock, connection, instruments, ticket } = useDesk();
  const [, setSecond] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setSecond(Math.floor(clock.now() / 1000)), REDRAW_MS);
    return () => clearInterval(timer);
  }, [clock]);

  const reading = clock.reading.value;
  if (!reading) return <div class="market-time" />;
  const now = clock.now();
  const phase = instruments.get(ticket.symbol.value)?.phase;
  return (
    <div class="market-time" data-stale={connection.status.value !== "live"}>
      <span class="market-phase" role="status" aria-label="Phase">
        {phase && <PhaseBadge phase={phase} />}
      </span>
      <span class="clock" role="timer" aria-label="Market clock">
        {timeOfDay(now)}
      </span>
      <span class="clock-notes">
        <span>
          <span class="clock-date">{longDate(now)} · </span>
          <b data-status={reading.status}>
            {reading.status === "running" ? `${reading.speed}×` : STOPPED[reading.status]}
          </b>
        </span>
        <span class="next-phase">{nextPhase(reading, now)}</span>
      </span>
    </div>
  );
}

function nextPhase({ next_phase: phase, next_phase_at: at }: Clock, now: number) {
  if (!phase || !at) return null;
  const time = timeOfDay(at).replace(/:00$/, "");
  const when =
    isoDate(at) === isoDate(now)
      ? `at ${time}, in ${countdown(Date.parse(at) - now)}`
      : `on ${weekday(at)} at ${time}`;
  return (
    <>
      <span>{PHASES[phase].name}</span> {when}
    </>
  );
}
