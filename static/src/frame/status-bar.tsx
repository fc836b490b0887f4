import type { ComponentChildren } from "preact";
import { LIMIT_STAGES, PHASES } from "../figures/terms";
import { hourAndMinute } from "../figures/time";
import { useDesk } from "../parts/desk-context";
import type { Desk } from "../state/desk";
import type { Page } from "./page";

interface Condition {
  tone: "plain" | "warning" | "danger";
  text: string;
  action?: ComponentChildren;
}

/** Says what stands between the dealer and the market. It is always there, so nothing jumps. */
export function StatusBar({ page }: { page: Page }) {
  const desk = useDesk();
  const condition = lineCondition(desk, page) ?? sessionCondition(desk) ?? contractCondition(desk);
  return (
    <footer class="status-bar" data-tone={condition?.tone}>
      <p class="condition" role="status" aria-label="Notice">
        {condition?.text} {condition?.action}
      </p>
      {!condition && (
        <p class="hints">
          <kbd>B</kbd> buy <kbd>S</kbd> sell <kbd>F</kbd> find <kbd>C</kbd> chain <kbd>U</kbd>{" "}
          builder <kbd>M</kbd> matrix <kbd>N</kbd> funds <kbd>K</kbd> risk <kbd>/</kbd> quick entry{" "}
          <kbd>?</kbd> all keys
        </p>
      )}
      <p class="disclaimer">A simulator, not affiliated with any exchange. No real money.</p>
    </footer>
  );
}

function lineCondition({ connection }: Desk, page: Page): Condition | undefined {
  const danger = (text: string, action?: ComponentChildren) =>
    ({ tone: "danger", text, action }) as const;
  switch (connection.status.value) {
    case "reconnecting":
      return danger("The line is down. Prices are stale and nothing can be sent. Reconnecting…");
    case "signed-out":
      return danger(
        "You are signed out. Your working orders stay in the market.",
        <a href={`${page.signIn}?next=${encodeURIComponent(location.pathname)}`}>Sign in again</a>,
      );
    case "not-enrolled":
      return danger(
        "This session is gone, or you are no longer in it.",
        <a href={page.home}>See your sessions</a>,
      );
    case "too-many":
      return danger(
        "You have too many terminals open. Close one.",
        <button type="button" onClick={() => connection.open()}>
          Try again
        </button>,
      );
    default:
      return undefined;
  }
}

function sessionCondition({ clock, watchOnly }: Desk): Condition | undefined {
  if (clock.notice.value) return { tone: "danger", text: clock.notice.value };
  switch (clock.status.value) {
    case "draft":
      return {
        tone: "plain",
        text: "The session has not started. This page will wake when it does.",
      };
    case "paused":
      return { tone: "warning", text: "The session is paused. Orders can only be cancelled." };
    case "ended":
      return { tone: "plain", text: "The session has ended. These figures are final." };
    default:
      return watchOnly.value
        ? { tone: "plain", text: "You are watching: you have no account in this session." }
        : undefined;
  }
}

function contractCondition({ ticket, contracts, catalogue, clock }: Desk): Condition | undefined {
  const contract = ticket.instrument.value;
  if (!contract) return undefined;
  const warning = ({ name, meaning }: { name: string; meaning: string }) =>
    ({ tone: "warning", text: `${name} in ${contract.product}. ${meaning}` }) as const;
  if (contracts.phaseOf(contract) === "e-stop") return warning(PHASES["e-stop"]);
  const stage = catalogue.product(contract.product)?.limit_stage;
  if (stage === "cooling-off" || stage === "reserve") return warning(LIMIT_STAGES[stage]);
  const { symbol, phase, stopped_until: until } = contract;
  if (until || ["halted", "forbidden", "suspended"].includes(phase)) {
    const { name, meaning } = PHASES[phase];
    const ends = until ? ` until ${hourAndMinute(until)}` : "";
    return { tone: "warning", text: `${symbol} is ${name.toLowerCase()}${ends}. ${meaning}` };
  }
  if (phase === "at-last") {
    return { tone: "plain", text: `${symbol} is trading at last. ${PHASES[phase].meaning}` };
  }
  if (!contract.expires_at || contract.last_day !== clock.today.value) return undefined;
  const ends = hourAndMinute(contract.expires_at);
  return {
    tone: "plain",
    text: `Today is the last trading day of ${contract.symbol}, until ${ends}.`,
  };
}
