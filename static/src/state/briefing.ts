/** The brief, the role and the end of the lesson, as the server wrote them into the page. */

import { signal } from "@preact/signals";
import { t } from "../language";
import { call, inSession } from "../wire/http";
import type { Briefing } from "../wire/lesson";

const written = globalThis.document?.getElementById("briefing")?.textContent;

export const briefing = signal<Briefing>(
  written
    ? JSON.parse(written)
    : { scenario: false, seat: null, role: "", team: "", client_accounts: [] },
);

/** The one in the page stands until the server can be asked again. */
export async function rebrief(account: string): Promise<void> {
  const route = inSession(`brief/?account=${encodeURIComponent(account)}`);
  briefing.value = await call<Briefing>(route).catch(() => briefing.peek());
}

export function isForClients(account: string | undefined): boolean {
  return briefing.value.client_accounts.includes(account ?? "");
}

/** The label comes first, since a narrow list cuts the end. */
export function accountName(account: string): string {
  return isForClients(account) ? t("For clients: %(account)s", { account }) : account;
}

export function accountNames(accounts: string[]): Record<string, string> {
  return Object.fromEntries(accounts.map((account) => [account, accountName(account)]));
}
