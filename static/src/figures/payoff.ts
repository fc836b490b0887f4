/** A strategy's profit at each price of its future, from the values that the exchange previews. */

import type { Preview, Side } from "../wire/objects";
import { decimal, SCALE, worth } from "./decimal";
import { seriesOf, signedRatio } from "./symbols";

/** `now` and `atExpiry` are money, for one spread. */
export interface Point {
  future: bigint;
  now: bigint;
  atExpiry: bigint;
}

export interface Payoff {
  points: Point[];
  breakEvens: bigint[];
  /** The best and the worst at expiry, or null where there is no limit. */
  best: bigint | null;
  worst: bigint | null;
  /** False if a leg outlives the first expiry, so that its value then is the model's. */
  exact: boolean;
}

type Corner = [future: bigint, gain: bigint];

export function payoffOf(
  { payoff, terms, tails = [] }: Pick<Preview, "payoff" | "terms"> & Partial<Preview>,
  side: Side,
  price: bigint,
  pointValue: bigint,
): Payoff | null {
  const sign = side === "buy" ? 1n : -1n;
  const gain = (value: string) => sign * (decimal(value) - price);
  const money = (amount: bigint) => worth(1, amount, pointValue);
  const drawn = [...payoff, ...tails]
    .map((point): Corner => [decimal(point.future), gain(point.at_expiry)])
    .sort(([one], [other]) => Number(one - other));
  const [first, last] = [drawn[0], drawn.at(-1)];
  if (!first || !last) return null;

  // Beyond its strikes the line is straight: down to a future at zero, and up without end.
  const [below, above] = [sign * slope(terms, "put"), sign * slope(terms, "call")];
  const corners: Corner[] = [[0n, first[1] - (below * first[0]) / SCALE], ...drawn];
  const breakEvens = crossings(corners);
  if (above * last[1] < 0n) breakEvens.push(last[0] - (last[1] * SCALE) / above);
  const gains = corners.map(([, amount]) => amount).sort((a, b) => Number(a - b));
  return {
    points: payoff.map((point) => ({
      future: decimal(point.future),
      now: money(gain(point.now)),
      atExpiry: money(gain(point.at_expiry)),
    })),
    breakEvens,
    best: above > 0n ? null : money(gains.at(-1) ?? 0n),
    worst: above < 0n ? null : money(gains[0] ?? 0n),
    exact: new Set(terms.legs.map((leg) => seriesOf(leg.symbol)?.chain)).size === 1,
  };
}

/** The gain for a rise of 1 in the future, where all options of this right are in the money. */
function slope({ legs, cover }: Preview["terms"], right: "call" | "put"): bigint {
  const inTheMoney = legs.filter((leg) => seriesOf(leg.symbol)?.right === right);
  const lots = BigInt(inTheMoney.reduce((sum, leg) => sum + signedRatio(leg), 0)) * SCALE;
  const covered = cover ? decimal(cover.delta) * (cover.side === "buy" ? 1n : -1n) : 0n;
  return (right === "call" ? lots : -lots) + covered;
}

/** Where the line crosses zero, and the ends of any stretch that lies on it. */
function crossings(corners: Corner[]): bigint[] {
  const found = new Set<bigint>();
  corners.forEach(([x, y], at) => {
    const [nextX, nextY] = corners[at + 1] ?? [x, y];
    if (y !== nextY && y * nextY <= 0n) found.add(x + ((nextX - x) * y) / (y - nextY));
  });
  return [...found].filter((future) => future > 0n);
}
