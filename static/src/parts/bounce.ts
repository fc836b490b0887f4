/** A dialog is gone by the second half of a double press, which would land on what was under it. */

import { BOUNCE_MS } from "../state/safety";

const DOUBLE_CLICK_MS = 500;
const NEAR_PX = 4;
const CLICKS = ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "dblclick"] as const;

function absorb(event: Event): void {
  if (event.target instanceof Element && event.target.closest("dialog")) return;
  event.preventDefault();
  event.stopPropagation();
}

export function absorbSecondClick(first: MouseEvent): void {
  const signal = AbortSignal.timeout(DOUBLE_CLICK_MS);
  const listener = (event: MouseEvent) => {
    const distance = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY);
    if (distance <= NEAR_PX) absorb(event);
  };
  for (const type of CLICKS) addEventListener(type, listener, { capture: true, signal });
}

/** Only if it is the very next key: after any other, an Enter is meant. */
export function absorbSecondEnter(): void {
  const options = { capture: true, once: true, signal: AbortSignal.timeout(BOUNCE_MS) };
  addEventListener("keydown", (event) => event.key === "Enter" && absorb(event), options);
}
