import { PHASES } from "../figures/terms";
import { hourAndMinute, longDate, timeOfDay } from "../figures/time";
import { IconButton } from "../parts/icon";
import { switchTheme } from "../state/theme";
import type { LineStatus } from "../wire/connection";
import { line } from "./line";
import { page } from "./page";
import { useNow } from "./use-now";

const STATUSES = { draft: "Not started", running: "Running", paused: "Paused", ended: "Ended" };
const LINE: Record<LineStatus, string> = {
  connecting: "Connecting",
  live: "Live",
  reconnecting: "Reconnecting",
  "signed-out": "Signed out",
  "not-enrolled": "Disconnected",
  "too-many": "Disconnected",
};

export function Header() {
  const status = line.connection.status.value;
  return (
    <header class="header">
      <div class="header-name">
        <a class="brand" href={page.home} aria-label="Lantai: all sessions">
          <img src={page.logo} alt="" width="24" height="24" />
          <span>Lantai</span>
        </a>
        <h1 title={page.name}>Desk · {page.name}</h1>
      </div>
      <Clock />
      <div class="header-tools">
        <span class="line" data-status={status} role="status" aria-label="Connection">
          {LINE[status]}
        </span>
        <span class="user" title={page.user}>
          {page.user}
        </span>
        <IconButton icon="theme" label="Switch theme" onClick={switchTheme} />
      </div>
    </header>
  );
}

function Clock() {
  const [now, clock] = [useNow(), line.clock.reading.value];
  if (!clock) return <div />;
  const { next_phase: phase, next_phase_at: at } = clock;
  return (
    <div class="market-time">
      <span class="clock" role="timer" aria-label="Market clock">
        {timeOfDay(now)}
      </span>
      <div class="clock-notes">
        <span>
          <b data-status={clock.status}>{STATUSES[clock.status]}</b>
          {clock.speed > 1 && ` at ${clock.speed}×`} · {longDate(now)}
        </span>
        <span>{phase && at && `${PHASES[phase].name} at ${hourAndMinute(at)}`}</span>
      </div>
    </div>
  );
}
