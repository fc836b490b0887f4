/** Numbers every valid price of a contract, so that a ladder can draw any few of them. */

import type { Instrument } from "../wire/objects";
import { decimal, formatDecimal, roundTo, stepByTick } from "./decimal";

interface Run {
  row: number;
  start: bigint;
  tick: bigint;
}

/** Row 0 is a price of zero, and each row up is the next valid price. */
export class PriceRows {
  /** Only a spread trades at zero or below. */
  readonly lowest: number;
  private readonly runs: [Run, ...Run[]];
  private readonly decimals: number;

  constructor({ ticks, tick, decimals, spread }: Instrument) {
    this.lowest = spread ? Number.NEGATIVE_INFINITY : 1;
    this.decimals = decimals;
    this.runs = [{ row: 0, start: 0n, tick: decimal(ticks[0]?.tick ?? tick) }];
    for (const band of ticks.slice(1)) {
      const start = decimal(band.start);
      this.runs.push({ row: this.floor(start - 1n) + 1, start, tick: decimal(band.tick) });
    }
  }

  /** The nearest row, for an average or a limit that is off the tick. */
  rowOf(price: string): number {
    const value = decimal(price);
    const below = this.floor(value);
    return 2n * value < this.valueAt(below) + this.valueAt(below + 1) ? below : below + 1;
  }

  priceAt(row: number): string {
    return formatDecimal(this.valueAt(row), this.decimals);
  }

  /** How far apart two rows are, in whole ticks of the first, which is how a trail is given. */
  distance(from: number, to: number): string {
    const gap = this.valueAt(to) - this.valueAt(from);
    const { tick } = this.runAt(from);
    return formatDecimal(roundTo(gap < 0n ? -gap : gap, tick) || tick, this.decimals);
  }

  private valueAt(row: number): bigint {
    const run = this.runAt(row);
    return run.start + BigInt(row - run.row) * run.tick;
  }

  private runAt(row: number): Run {
    return this.runs.findLast((run) => run.row <= row) ?? this.runs[0];
  }

  private floor(value: bigint): number {
    const { row, start, tick } = this.runs.findLast((run) => run.start <= value) ?? this.runs[0];
    return row + Number(stepByTick(value - start, tick, 1) / tick) - 1;
  }
}
