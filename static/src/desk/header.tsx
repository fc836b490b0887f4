import { PHASES } from "../figures/terms";
import { hourAndMinute, longDate, timeOfDay } from "../figures/time";
import { IconButton } from "../parts/icon";
import { switchTheme } from "../state/theme";
import type { LineStatus } from "../wire/connection";
import { t } from "./language";
import { line } from "./line";
import { page } from "./page";
import { useNow } from "./use-now";

const NAMED = 3; // products, of those whose phase changes next
const STATUSES = {
  draft: t("Not started"),
  running: t("Running"),
  paused: t("Paused"),
  ended: t("Ended"),
};
const LINE: Record<LineStatus, string> = {
  connecting: t("Connecting"),
  live: t("Live"),
  reconnecting: t("Reconnecting"),
  "signed-out": t("Signed out"),
  "not-enrolled": t("Disconnected"),
  "too-many": t("Disconnected"),
};

export function Header() {
  const status = line.connection.status.value;
  return (
    <header class="header">
      <div class="header-name">
        <a class="brand" href={page.home} aria-label={t("Lantai: all sessions")}>
          <img src={page.logo} alt="" width="24" height="24" />
          <span>Lantai</span>
        </a>
        <h1 title={page.name}>
          {t("Desk")} · {page.name}
        </h1>
      </div>
      <Clock />
      <div class="header-tools">
        <span class="line" data-status={status} role="status" aria-label={t("Connection")}>
          {LINE[status]}
        </span>
        <span class="user" title={page.user}>
          {page.user}
        </span>
        <IconButton icon="theme" label={t("Switch theme")} onClick={switchTheme} />
      </div>
    </header>
  );
}

function Clock() {
  const [now, clock] = [useNow(), line.clock.reading.value];
  if (!clock) return <div />;
  const { next_phase: phase, next_phase_at: at, next_phase_of: of = [] } = clock;
  return (
    <div class="market-time">
      <span class="clock" role="timer" aria-label={t("Market clock")}>
        {timeOfDay(now)}
      </span>
      <div class="clock-notes">
        <span>
          <b data-status={clock.status}>{STATUSES[clock.status]}</b>
          {clock.speed > 1 && ` ${clock.speed}×`} · {longDate(now)}
        </span>
        <span title={of.join(", ")}>
          {of.length > 0 && `${of.slice(0, NAMED).join(", ")}${of.length > NAMED ? "…" : ""}: `}
          {phase &&
            at &&
            t("%(phase)s at %(time)s", { phase: PHASES[phase].name, time: hourAndMinute(at) })}
        </span>
      </div>
    </div>
  );
}
