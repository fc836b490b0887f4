/** What the last key did, shown for a moment whether or not Messages is on the screen. */

import { signal } from "@preact/signals";
import type { Sentence } from "./sentences";

const SHOWN_MS = 4000;

export const echo = signal<Sentence | null>(null);
let timer: ReturnType<typeof setTimeout> | undefined;

export function flash(sentence: Sentence, duration = SHOWN_MS): void {
  echo.value = sentence;
  clearTimeout(timer);
  timer = setTimeout(() => {
    echo.value = null;
  }, duration);
}
