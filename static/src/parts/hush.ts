/**
 * Puts off drawing for a moment after a click that deals. On a near server the answer is back by
 * then, and the order is drawn once, not as pending, then as answered, and then as working.
 */

import { options } from "preact";
import type { Desk } from "../state/desk";

const LONGEST_MS = 80;

let timer: ReturnType<typeof setTimeout> | undefined;
let waiting: (() => void) | undefined;

export function hush(): void {
  timer ??= setTimeout(resume, LONGEST_MS);
}

function resume(): void {
  const draw = waiting;
  clearTimeout(timer);
  timer = waiting = undefined;
  draw?.();
}

export function allowHushes(desk: Desk): void {
  options.debounceRendering = (draw) => {
    if (timer) waiting = draw;
    else queueMicrotask(draw);
  };
  desk.overhear(({ stream }) => stream.startsWith("account:") && timer && queueMicrotask(resume));
  // Whatever the dealer does next must meet the screen as it now is.
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, resume, { capture: true });
}
