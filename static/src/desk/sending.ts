/** Sends what is done at the desk, and says how it went. */

import { signal } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { refreshAll } from "../room/use-polled";
import { DOUBTFUL_FAULTS } from "../wire/frames";
import { call, inSession, Refused } from "../wire/http";
import { t } from "./language";

const UNANSWERED = t("The server is not answering, so that may not have been done. Try it again.");
const SHOWN_MS = 5000;

export const toast = signal<{ words: string; refused: boolean } | null>(null);
let timer = 0;

export function say(words: string, refused = false): void {
  toast.value = { words, refused };
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    toast.value = null;
  }, SHOWN_MS);
}

export function send<Answer>(path: string, method: string, body: object): Promise<Answer> {
  return call<Answer>(inSession(path), method, body);
}

export function wordsOf(error: unknown): string {
  return error instanceof Refused ? error.message : UNANSWERED;
}

const newId = () => `desk-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;

/** One at a time. Until there is an answer its id stays, so that trying again can't do it twice. */
export function useAttempt() {
  const [refusal, setRefusal] = useState("");
  const state = useRef({ id: newId(), sending: false }).current;
  const attempt = async (work: (id: string) => Promise<string>): Promise<boolean> => {
    if (state.sending) return false;
    state.sending = true;
    try {
      say(await work(state.id));
      state.id = newId();
      setRefusal("");
      refreshAll();
      return true;
    } catch (error) {
      if (error instanceof Refused && !DOUBTFUL_FAULTS.has(error.code)) state.id = newId();
      setRefusal(wordsOf(error));
      return false;
    } finally {
      state.sending = false;
    }
  };
  return { refusal, attempt };
}
