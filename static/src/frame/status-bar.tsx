import { type ComponentChildren, Fragment } from "preact";
import { LIMIT_STAGES, PHASES } from "../figures/terms";
import { hourAndMinute } from "../figures/time";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { keyOf } from "../state/actions";
import type { Desk } from "../state/desk";
import { echo } from "../state/echo";
import { unsaved } from "../state/preferences";
import { lens } from "../wire/lens";
import type { Page } from "./page";

interface Condition {
  tone: "plain" | "warning" | "danger";
  text: string;
  action?: ComponentChildren;
}

const HINTS = [
  ["buy", t("buy")],
  ["sell", t("sell")],
  ["find", t("find")],
  ["go-ladder", t("ladder")],
  ["go-chain", t("chain")],
  ["go-watchlist", t("watchlist")],
  ["quick-entry", t("quick entry")],
  ["palette", t("commands")],
  ["help", t("all keys")],
] as const;

/** Says what stands between the dealer and the market. It is always there, so nothing jumps. */
export function StatusBar({ page }: { page: Page }) {
  const desk = useDesk();
  const condition: Condition | undefined =
    lineCondition(desk, page) ??
    lens.notice.value ??
    sessionCondition(desk) ??
    contractCondition(desk) ??
    savingCondition();
  return (
    <footer class="status-bar" data-tone={condition?.tone}>
      <p class="condition" role="status" aria-label={t("Notice")}>
        {condition?.text} {condition?.action}
      </p>
      {!condition && (
        <p class="hints" data-covered={echo.value !== null}>
          {HINTS.map(
            ([id, does]) =>
              keyOf(id) && (
                <Fragment key={id}>
                  <kbd>{keyOf(id)}</kbd> {does}{" "}
                </Fragment>
              ),
          )}
        </p>
      )}
      <p class="disclaimer">{t("A simulator, not affiliated with any exchange. No real money.")}</p>
    </footer>
  );
}

function lineCondition({ connection }: Desk, page: Page): Condition | undefined {
  const danger = (text: string, action?: ComponentChildren) =>
    ({ tone: "danger", text, action }) as const;
  switch (connection.status.value) {
    case "reconnecting":
      return danger(t("The line is down. Prices are stale and nothing can be sent. Reconnecting…"));
    case "signed-out":
      return danger(
        t("You are signed out. Your working orders stay in the market."),
        <a href={`${page.signIn}?next=${encodeURIComponent(location.pathname)}`}>
          {t("Sign in again")}
        </a>,
      );
    case "not-enrolled":
      return danger(
        t("This session is gone, or you are no longer in it."),
        <a href={page.home}>{t("See your sessions")}</a>,
      );
    case "too-many":
      return danger(
        t("You have too many terminals open. Close one."),
        <button type="button" onClick={() => connection.open()}>
          {t("Try again")}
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
        text: t("The session has not started. This page will wake when it does."),
      };
    case "paused":
      return { tone: "warning", text: t("The session is paused. Orders can only be cancelled.") };
    case "ended":
      return { tone: "plain", text: t("The session has ended. These figures are final.") };
    default:
      return watchOnly.value
        ? { tone: "plain", text: t("You are watching: you have no account in this session.") }
        : undefined;
  }
}

function savingCondition(): Condition | undefined {
  const reason = unsaved.value;
  if (!reason) return undefined;
  return { tone: "warning", text: t("Your settings are not saved: %(reason)s", { reason }) };
}

function contractCondition({ ticket, contracts, catalogue, clock }: Desk): Condition | undefined {
  const contract = ticket.instrument.value;
  if (!contract) return undefined;
  const warning = ({ name, meaning }: { name: string; meaning: string }) =>
    ({
      tone: "warning",
      text: t("%(state)s in %(product)s. %(meaning)s", {
        state: name,
        product: contract.product,
        meaning,
      }),
    }) as const;
  if (contracts.phaseOf(contract) === "e-stop") return warning(PHASES["e-stop"]);
  const stage = catalogue.product(contract.product)?.limit_stage;
  if (stage === "cooling-off" || stage === "reserve") return warning(LIMIT_STAGES[stage]);
  const { symbol, phase, stopped_until: until } = contract;
  if (until || ["halted", "forbidden", "suspended"].includes(phase)) {
    const { name, meaning } = PHASES[phase];
    const values = { symbol, state: name.toLowerCase(), meaning };
    const text = until
      ? t("%(symbol)s is %(state)s until %(ends)s. %(meaning)s", {
          ...values,
          ends: hourAndMinute(until),
        })
      : t("%(symbol)s is %(state)s. %(meaning)s", values);
    return { tone: "warning", text };
  }
  if (phase === "at-last") {
    return {
      tone: "plain",
      text: t("%(symbol)s is trading at last. %(meaning)s", {
        symbol,
        meaning: PHASES[phase].meaning,
      }),
    };
  }
  if (!contract.expires_at || contract.last_day !== clock.today.value) return undefined;
  const ends = hourAndMinute(contract.expires_at);
  return {
    tone: "plain",
    text: t("Today is the last trading day of %(symbol)s, until %(ends)s.", { symbol, ends }),
  };
}
