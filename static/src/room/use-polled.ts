/** Asks the server for something again and again, one request at a time. */

import { computed, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { Refused } from "../wire/http";

const PATIENCE_MS = 6000;
const SOON_MS = 1000;
/** For what has a revision. */
export const SELDOM_MS = 10_000;

const unanswered = signal<ReadonlySet<string>>(new Set());
const changes = signal(0);

/** Whether anything on the page has missed its last refresh. */
export const stale = computed(() => unanswered.value.size > 0);

export function refreshAll(): void {
  changes.value += 1;
}

export interface Polled<Answer> {
  data?: Answer;
  /** Why the server won't give it, as for a symbol that isn't listed. */
  refusal?: string;
}

/**
 * The last answer stays while the server is silent, and goes as soon as the address changes.
 * A new `revision` has it asked for at once.
 */
export function usePolled<Answer>(
  address: string | null,
  everyMs: number,
  revision?: unknown,
): Polled<Answer> {
  const [state, setState] = useState<Polled<Answer> & { address?: string }>({});
  useEffect(() => {
    if (address === null) return;
    let [timer, ended] = [0, false];
    const ask = async () => {
      let soon = document.hidden;
      if (!document.hidden) {
        const answer = await read<Answer>(address).then((data) => ({ data }), refusalOf);
        if (ended) return;
        mark(address, answer === null);
        if (answer) setState({ address, ...answer });
        else soon = true;
      }
      timer = window.setTimeout(ask, soon ? SOON_MS : everyMs);
    };
    void ask();
    return () => {
      ended = true;
      clearTimeout(timer);
      mark(address, false);
    };
  }, [address, everyMs, revision, changes.value]);
  return state.address === address ? state : {};
}

async function read<Answer>(address: string): Promise<Answer> {
  const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const answer = await response.json();
  if (response.status === 400) throw new Refused(answer.code, answer.detail);
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

function refusalOf(error: unknown): { refusal: string } | null {
  return error instanceof Refused ? { refusal: error.message } : null;
}

function mark(address: string, failed: boolean): void {
  const marked = new Set(unanswered.peek());
  if (marked.has(address) === failed) return;
  if (failed) marked.add(address);
  else marked.delete(address);
  unanswered.value = marked;
}
