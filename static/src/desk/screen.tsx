/** The desk: a tab for each job that its user's roles give them. */

import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { stale } from "../room/use-polled";
import type { Session } from "../wire/objects";
import { AuditTrail } from "./audit/trail";
import { BuyingIn } from "./buying-in";
import { Header } from "./header";
import { Intervening } from "./intervening";
import { t } from "./language";
import { line } from "./line";
import { page } from "./page";
import { dialog, Empty } from "./parts";
import { Requests } from "./requests/requests";
import { Risk } from "./risk/risk";
import { toast } from "./sending";

interface Tab {
  id: string;
  name: string;
  Body: FunctionComponent;
  isFor(session: Session): boolean;
}

const operates = (session: Session) => Boolean(session.operates);
const guards = (session: Session) => Boolean(page.room || session.risk_for?.length);
const TABS: Tab[] = [
  { id: "requests", name: t("Requests"), Body: Requests, isFor: operates },
  { id: "interventions", name: t("Interventions"), Body: Intervening, isFor: operates },
  { id: "buying-in", name: t("Buying-in"), Body: BuyingIn, isFor: operates },
  { id: "risk", name: t("Risk"), Body: Risk, isFor: guards },
  { id: "audit", name: t("Audit trail"), Body: AuditTrail, isFor: (s) => operates(s) || guards(s) },
];
const SHUT: Record<string, [string, string]> = {
  "signed-out": [t("You are signed out"), t("Load the page again to sign in.")],
  "too-many": [t("You have too many pages open"), t("Close one, and load this one again.")],
  "not-enrolled": [
    t("You have no role at this desk"),
    t("The instructor gives and takes the roles."),
  ],
};

const chosen = signal(location.hash.slice(1));
addEventListener("hashchange", () => {
  chosen.value = location.hash.slice(1);
});

export function Screen() {
  const [session, status] = [line.session.value, line.connection.status.value];
  const tabs = session && !SHUT[status] ? TABS.filter((each) => each.isFor(session)) : [];
  const tab = tabs.find((each) => each.id === chosen.value) ?? tabs[0];
  const shut = SHUT[status] ?? (session && !tab ? SHUT["not-enrolled"] : undefined);
  const behind = status === "reconnecting" || stale.value;
  const notice = line.clock.notice.value;
  return (
    <div class="desk">
      <Header />
      <nav class="desk-tabs" aria-label={t("Desk")}>
        {tabs.map(({ id, name }) => (
          <a key={id} href={`#${id}`} aria-current={id === tab?.id ? "page" : undefined}>
            {name}
            {id === "requests" && line.toDecide.value > 0 && (
              <span class="desk-count">{line.toDecide.value}</span>
            )}
          </a>
        ))}
        <span class="desk-role">{session && !shut && rolesOf(session)}</span>
        {page.roles && <Away to={page.roles} name={t("Roles")} />}
        {page.room && <Away to={page.room} name={t("Control room")} />}
        <Away to={page.terminal} name={t("Terminal")} />
      </nav>
      <main class="desk-main" data-stale={behind}>
        {tab && (behind || notice) && (
          <p class="notice" data-tone="warning" role="alert">
            {notice ?? t("This is out of date: the server is not answering.")}
          </p>
        )}
        {tab && <tab.Body />}
        {shut && <Empty title={shut[0]}>{shut[1]}</Empty>}
        {tab && dialog.value}
        <div class="desk-toast" role="status" aria-label={t("Last action")}>
          {toast.value && (
            <p class="notice" data-tone={toast.value.refused ? "danger" : "good"}>
              {toast.value.words}
            </p>
          )}
        </div>
      </main>
    </div>
  );
}

function Away({ to, name }: { to: string; name: string }) {
  return (
    <a class="action" href={to}>
      {name}
    </a>
  );
}

function rolesOf({ operates, risk_for = [] }: Session): string {
  if (page.room) return t("Instructor");
  const officer = risk_for.length
    ? t("Risk officer of %(brokers)s", { brokers: risk_for.join(", ") })
    : "";
  return [operates ? t("Operator") : "", officer].filter(Boolean).join(" · ");
}
