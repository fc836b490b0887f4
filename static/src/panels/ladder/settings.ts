/** What the dealer has set for every ladder. */

import { computed } from "@preact/signals";
import { preference } from "../../state/preferences";

export const MOST_TICKS = 999;

const USUAL = { confirm: false, target: 10, stop: 10, trailing: false };
export type Settings = typeof USUAL;

const saved = preference("ladder", USUAL);

export function areTicks(ticks: number): boolean {
  return Number.isInteger(ticks) && ticks >= 1 && ticks <= MOST_TICKS;
}

export const settings = computed((): Settings => {
  const { confirm, target, stop, trailing } = saved.value;
  return {
    confirm: confirm === true,
    target: areTicks(target) ? target : USUAL.target,
    stop: areTicks(stop) ? stop : USUAL.stop,
    trailing: trailing === true,
  };
});

export function changeSettings(changes: Partial<Settings>): void {
  saved.value = { ...settings.peek(), ...changes };
}
