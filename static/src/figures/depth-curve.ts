/** One side of a book, added up from its best price. */

import type { Rung } from "./ladder";

export interface Step extends Rung {
  /** The real quantity at this price or better, and the same with implied quantity. */
  real: number;
  total: number;
}

/** Market and auction orders come before every price. */
export function stepsOf(rungs: readonly Rung[], unpriced = 0): Step[] {
  let [real, total] = [unpriced, unpriced];
  return rungs.map((rung) => {
    real += rung.quantity;
    total += rung.quantity + rung.implied;
    return { ...rung, real, total };
  });
}

/** A round, even number that holds the quantity, so that a scale seldom moves. */
export function roundScale(quantity: number): number {
  for (let power = 1; ; power *= 10) {
    const fits = [2, 4, 6, 8, 10, 12, 16].find((each) => each * power >= quantity);
    if (fits) return fits * power;
  }
}
