/** Which rows of a ladder are on screen. Only the dealer moves them, and never the market. */

import { batch, computed, signal } from "@preact/signals";

export const COLUMNS = ["buys", "bids", "price", "offers", "sells", "volume"] as const;
export type Column = (typeof COLUMNS)[number];

const SMALL_CHANGE = 4;

export interface Cell {
  row: number;
  column: Column;
}

export class View {
  readonly count = signal(0);
  /** The keyboard's cell. It is never off screen, where Enter would deal at an unseen price. */
  readonly cursor = signal<Cell | null>(null);
  private readonly middle;

  readonly top = computed(() => {
    const count = this.count.value;
    return Math.max(this.middle.value + Math.floor(count / 2), this.lowest + count - 1);
  });
  readonly bottom = computed(() => this.top.value - this.count.value + 1);

  constructor(
    middle: number,
    private readonly lowest: number,
  ) {
    this.middle = signal(middle);
  }

  shows(row: number): boolean {
    return row <= this.top.value && row >= this.bottom.value;
  }

  /** A small change comes off the bottom, so that the other rows stay where they are. */
  resize(count: number): void {
    const [before, top] = [this.count.peek(), this.top.peek()];
    this.moving(() => {
      this.count.value = count;
      if (before && Math.abs(count - before) <= SMALL_CHANGE) {
        this.middle.value = top - Math.floor(count / 2);
      }
    });
  }

  centreOn(row: number): void {
    this.moving(() => {
      this.middle.value = row;
    });
  }

  /** Towards higher prices. */
  scroll(rows: number): void {
    this.centreOn(this.top.peek() - Math.floor(this.count.peek() / 2) + rows);
  }

  /** Puts the cursor there, and scrolls no more than it takes to show it. */
  point({ row: asked, column }: Cell): void {
    const row = Math.max(asked, this.lowest);
    batch(() => {
      this.scroll(Math.max(0, row - this.top.peek()) + Math.min(0, row - this.bottom.peek()));
      this.cursor.value = { row, column };
    });
  }

  private moving(move: () => void): void {
    batch(() => {
      move();
      const cursor = this.cursor.peek();
      if (cursor && !this.shows(cursor.row)) this.cursor.value = null;
    });
  }
}
