/** The best price on one side of a book, whether real orders make it or it is implied. */

import type { Top } from "../wire/objects";
import { decimal } from "./decimal";

export type BookSide = "bid" | "ask";

export interface Best {
  price: string;
  quantity: number;
  implied: boolean;
}

/** At one price real orders go first, so it is implied only where that is better. */
export function bestOf(top: Top, side: BookSide): Best | null {
  const [real, implied] = [top[side], top[`implied_${side}`]];
  if (implied !== null && (real === null || isBetter(implied, real, side))) {
    return { price: implied, quantity: top[`implied_${side}_quantity`], implied: true };
  }
  return real === null ? null : { price: real, quantity: top[`${side}_quantity`], implied: false };
}

export function isBetter(price: string, than: string, side: BookSide): boolean {
  return side === "bid" ? decimal(price) > decimal(than) : decimal(price) < decimal(than);
}
