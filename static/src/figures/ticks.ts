/** Ticks that change with the price. */

import type { TickBand } from "../wire/objects";
import { decimal, stepByTick } from "./decimal";

/** The bands are lowest first. The first also holds below its start, where a spread may trade. */
export function tickAt(price: bigint, bands: TickBand[]): bigint {
  const band = bands.findLast(({ start }) => decimal(start) <= price) ?? bands[0];
  if (!band) throw new RangeError("A contract has at least one tick");
  return decimal(band.tick);
}

/** Each step is to the next valid price, so a step down from a band's start takes the finer tick. */
export function stepThrough(price: bigint, bands: TickBand[], steps: number): bigint {
  const way = Math.sign(steps);
  let reached = price;
  for (let taken = 0; taken < Math.abs(steps); taken++) {
    reached = stepByTick(reached, tickAt(way > 0 ? reached : reached - 1n, bands), way);
  }
  return reached;
}
