/** A lesson opens in its own layout, and the one that the dealer uses elsewhere stays chosen. */

import { type Signal, signal } from "@preact/signals";
import type { StoredLayouts } from "./layouts";
import { preference } from "./preferences";
import { READY } from "./ready-layouts";

/** The dealer's layouts, with `current` kept in `choice` and for this session alone. */
export function duringLesson(
  stored: Signal<StoredLayouts>,
  choice = preference("lesson-layout", { session: "", layout: "" }),
  session = globalThis.document?.getElementById("terminal")?.dataset.slug ?? "",
): Signal<StoredLayouts> {
  const known = (id: string, { own }: StoredLayouts) =>
    [...READY, ...(Array.isArray(own) ? own : [])].some((one) => one?.id === id) ? id : "";
  const chosen = choice.peek().session === session ? choice.peek().layout : "";
  const first = { ...stored.peek(), current: known(chosen, stored.peek()) };
  const seen = signal(first);
  seen.subscribe((layouts) => {
    if (layouts === first) return;
    choice.value = { session, layout: layouts.current };
    stored.value = { ...layouts, current: known(stored.peek().current, layouts) };
  });
  return seen;
}
