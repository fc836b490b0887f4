/** Sends the instructor's commands through admin, which keeps them in the session's history. */

import { signal } from "@preact/signals";
import type { ComponentChild } from "preact";
import { page } from "./page";
import { refreshAll } from "./use-polled";

const PATIENCE_MS = 40_000;
const UNANSWERED =
  "The server is not answering, or you have been signed out, so that may not have been done.";

export interface Outcome {
  done: boolean;
  words: string;
  unanswered?: true;
}

export const toast = signal<(Outcome & { at: number }) | null>(null);
export const dialog = signal<ComponentChild>(null);

export function closeDialog(): void {
  dialog.value = null;
}

export function say(outcome: Outcome): void {
  toast.value = { ...outcome, at: performance.now() };
}

export async function send(command: string, body: object): Promise<Outcome> {
  try {
    const response = await fetch(`${page.command}${command}/`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "X-CSRFToken": page.csrf, "Content-Type": "application/json" },
      redirect: "error",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const outcome = await response.json();
    refreshAll();
    return outcome;
  } catch {
    return { done: false, words: UNANSWERED, unanswered: true };
  }
}
