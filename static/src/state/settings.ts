/** A dealer's warnings and sounds. What was saved is checked before it is used. */

import { computed } from "@preact/signals";
import { preference } from "./preferences";

export const USUAL = {
  lots: 50,
  shares: 50_000,
  ticks: 20,
  confirm: false,
  cancelOnDisconnect: false,
  fillSound: false,
  rejectionSound: false,
  alertSound: false,
  callSound: false,
  newsSound: false,
};

export type Settings = typeof USUAL;

const saved = preference<Record<string, unknown>>("safety", {});

export const settings = computed(() => {
  const checked = Object.entries(USUAL).map(([name, usual]) => {
    const value = saved.value[name];
    const fits =
      typeof usual === "number"
        ? Number.isSafeInteger(value) && Number(value) >= 0
        : typeof value === "boolean";
    return [name, fits ? value : usual];
  });
  return Object.fromEntries(checked) as Settings;
});

export function changeSettings(changes: Partial<Settings>): void {
  saved.value = { ...saved.peek(), ...changes };
}
