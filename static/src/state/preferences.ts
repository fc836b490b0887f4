/** What a user has set. The server keeps it, so it follows them to any machine. */

import { type Signal, signal } from "@preact/signals";
import { call, Refused } from "../wire/http";
import { lens } from "../wire/lens";

const SAVE_AFTER_MS = 400;
const RETRY_AFTER_MS = 5000;

const written = globalThis.document?.getElementById("preferences")?.textContent;
const stored: Record<string, { version: number; data: object }> = JSON.parse(written ?? "{}");

/** Why the last change was not saved, or null. */
export const unsaved = signal<string | null>(null);

/**
 * A signal that saves itself when it is given a new value. Fields that the stored one lacks are
 * the usual ones. One from a later release is left alone until the user changes it.
 */
export function preference<Data extends object>(name: string, usual: Data, version = 1) {
  const known = stored[name]?.version === version ? stored[name].data : {};
  const value: Signal<Data> = signal({ ...usual, ...known });
  let [saved, timer] = [value.peek(), 0];
  const later = (delay: number) => {
    clearTimeout(timer);
    timer = window.setTimeout(save, delay);
  };
  async function save() {
    const data = value.peek();
    try {
      await call(`preferences/${name}/`, "PUT", { version, data });
      [saved, unsaved.value] = [data, null];
    } catch (error) {
      unsaved.value = error instanceof Error ? error.message : `${error}`;
      if (!(error instanceof Refused) || error.code === "throttle") later(RETRY_AFTER_MS);
    }
  }
  if (written && !lens.name) {
    // Each window saves the whole of it, so each must know the others' changes.
    const windows = new BroadcastChannel(`lantai:${name}:${version}`);
    windows.onmessage = ({ data }) => (value.value = saved = data);
    value.subscribe((data) => {
      if (data === saved) return;
      windows.postMessage(data);
      later(SAVE_AFTER_MS);
    });
    addEventListener("pagehide", () => value.peek() !== saved && save());
  }
  return value;
}
