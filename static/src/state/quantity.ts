/** The quantity that a click or a key deals in each contract, and the presets that set it. */

import { signal } from "@preact/signals";
import type { Unit } from "./contracts";
import type { Desk } from "./desk";
import { preference } from "./preferences";

export const PRESETS = 5;
export const MOST_IN_PRESET = 99_999;
/** What a stock counts in until its own `lot` arrives. */
const BOARD_LOT = 100;
const CONTRACTS_KEPT = 200;

const USUAL: Record<Unit, number[]> = {
  lots: [1, 2, 5, 10, 20],
  "board lots": [1, 5, 10, 50, 100],
  "odd shares": [1, 5, 10, 25, 50],
};

export function arePresets(counts: unknown): counts is number[] {
  const fits = (count: number) => Number.isInteger(count) && count >= 1 && count <= MOST_IN_PRESET;
  return Array.isArray(counts) && counts.length === PRESETS && counts.every(fits);
}

/** Quantities are as an order gives them: lots, or shares of a stock. */
export class Quantities {
  private readonly saved = preference("quantities", USUAL);
  /** Not saved, so that yesterday's large order is not today's first click. */
  private readonly working = signal(new Map<string, number>());

  constructor(private readonly desk: Desk) {}

  of(symbol: string): number {
    return this.working.value.get(symbol) ?? Math.min(...this.presets(symbol));
  }

  set(symbol: string, quantity: number): void {
    const others = [...this.working.peek()].filter(([other]) => other !== symbol);
    this.working.value = new Map([...others.slice(1 - CONTRACTS_KEPT), [symbol, quantity]]);
  }

  /** By whole lots, and never below one. */
  step(symbol: string, lots: number): void {
    const lot = this.lotOf(symbol);
    this.set(symbol, Math.max(1, Math.floor(this.of(symbol) / lot) + lots) * lot);
  }

  presets(symbol: string): number[] {
    const lot = this.lotOf(symbol);
    return this.counts(this.desk.contracts.unitOf(symbol)).map((count) => count * lot);
  }

  /** The presets as the dealer edits them, which for a stock is in board lots. */
  counts(unit: Unit): number[] {
    const counts = this.saved.value[unit];
    return arePresets(counts) ? counts : USUAL[unit];
  }

  setCounts(unit: Unit, counts: number[]): void {
    this.saved.value = { ...this.saved.peek(), [unit]: counts };
  }

  lotOf(symbol: string): number {
    const { contracts } = this.desk;
    if (contracts.unitOf(symbol) !== "board lots") return 1;
    return contracts.get(symbol)?.lot ?? BOARD_LOT;
  }
}
