/** One side of a book, with real and implied quantity apart at each price. */

import type { Book, Level } from "../wire/objects";
import { type BookSide, isBetter } from "./best";

export interface Rung extends Level {
  implied: number;
}

/** Best price first. */
export function ladderOf(book: Book | null, side: BookSide): Rung[] {
  const rungs = new Map<string, Rung>();
  for (const level of book?.[`${side}s`] ?? []) rungs.set(level.price, { ...level, implied: 0 });
  for (const { price, quantity } of book?.[`implied_${side}s`] ?? []) {
    rungs.set(price, { price, quantity: 0, orders: 0, ...rungs.get(price), implied: quantity });
  }
  return [...rungs.values()].sort((a, b) => (isBetter(a.price, b.price, side) ? -1 : 1));
}

/** As CSS. It is rounded up, so that the least quantity still has a bar. */
export function barLength(quantity: number, most: number): string {
  return `${Math.ceil((100 * quantity) / most)}%`;
}
