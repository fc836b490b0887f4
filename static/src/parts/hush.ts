/**
 * Puts off drawing for a moment after a click that deals. On a near server the answer is back by
 * then, and the order is drawn once, not as pending, then as answered, and then as working. The
 * market's changes wait until that has been painted.
 */

import { options } from "preact";
import type { Desk } from "../state/desk";
import type { Pacer } from "../wire/pacer";

const LONGEST_MS = 80;

let timer: ReturnType<typeof setTimeout> | undefined;
let waiting: (() => void) | undefined;
let market: Pacer | undefined;

/** A press is about to become a click, and should not find the page busy. */
export function expectClick(): void {
  market?.giveWay();
}

export function hush(): void {
  timer ??= setTimeout(resume, LONGEST_MS);
  market?.giveWay();
}

function resume(): void {
  const draw = waiting;
  if (timer) requestAnimationFrame(() => setTimeout(() => timer || market?.carryOn()));
  clearTimeout(timer);
  timer = waiting = undefined;
  draw?.();
}

export function allowHushes(desk: Desk, pacer: Pacer | undefined): void {
  market = pacer;
  options.debounceRendering = (draw) => {
    if (timer) waiting = draw;
    else queueMicrotask(draw);
  };
  desk.overhear(({ stream }) => stream.startsWith("account:") && timer && queueMicrotask(resume));
  // Whatever the dealer does next must meet the screen as it now is.
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, resume, { capture: true });
}
