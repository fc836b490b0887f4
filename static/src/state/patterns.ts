/** Lays a named strategy's pattern on the listed months and strikes. */

import { decimal } from "../figures/decimal";
import { RIGHTS, symbolOf } from "../figures/symbols";
import type { Leg, ListedMonth, PatternLeg, Strategy } from "../wire/objects";

/** "+C1 −2C2", where strikes count up from 1, and months, if several, are a to d. */
export function describePattern(pattern: PatternLeg[]): string {
  const several = pattern.some(({ month }) => month > 0);
  const word = ({ side, ratio, right, strike, month }: PatternLeg) =>
    `${side === "buy" ? "+" : "−"}${ratio > 1 ? ratio : ""}${RIGHTS[right]}${strike + 1}${several ? "abcd"[month] : ""}`;
  return pattern.map(word).join(" ");
}

/** As near to the month and the price as the listing allows, or null if it can't be made. */
export function legsOf(
  strategy: Strategy,
  pattern: PatternLeg[],
  listed: ListedMonth[],
  from: ListedMonth,
  price: bigint,
): Leg[] | null {
  const count = (rank: "month" | "strike") => 1 + Math.max(...pattern.map((leg) => leg[rank]));
  const quarterly = strategy.consecutive_quarterlies;
  const usable = listed.filter((month) => !quarterly || serial(month) % 3n === 0n);
  const runs = windows(usable, count("month")).filter(
    (run) => !quarterly || gaps(run.map(serial)).every((gap) => gap === 3n),
  );
  for (const months of byDistance(runs, (run) => serial(run[0] ?? from) - serial(from))) {
    const shared = (months[0]?.strikes ?? []).filter((strike) =>
      months.every(({ strikes }) => strikes.includes(strike)),
    );
    const choices = windows(shared, count("strike")).filter(
      (run) => !strategy.equal_gaps || new Set(gaps(run.map(decimal))).size < 2,
    );
    const [strikes] = byDistance(choices, (run) => middle(run.map(decimal)) - price);
    if (!strikes) continue;
    return pattern.map(({ side, ratio, right, strike, month }) => {
      const series = { chain: months[month]?.symbol ?? "", right, strike: strikes[strike] ?? "" };
      return { side, ratio, symbol: symbolOf(series) };
    });
  }
  return null;
}

export function nearestStrike(strikes: string[], price: bigint): string | undefined {
  return byDistance(strikes, (strike) => decimal(strike) - price)[0];
}

function serial({ month }: ListedMonth): bigint {
  return BigInt(month.slice(0, 4)) * 12n + BigInt(month.slice(5));
}

function windows<Item>(items: Item[], size: number): Item[][] {
  return items.map((_, at) => items.slice(at, at + size)).filter((run) => run.length === size);
}

function gaps(values: bigint[]): bigint[] {
  return values.slice(1).map((value, at) => value - (values[at] ?? value));
}

function middle(values: bigint[]): bigint {
  return values.reduce((sum, value) => sum + value) / BigInt(values.length);
}

/** Nearest first. A tie goes up. */
function byDistance<Item>(items: Item[], offset: (item: Item) => bigint): Item[] {
  const size = (item: Item) => (offset(item) < 0n ? -offset(item) : offset(item));
  return items.toReversed().sort((a, b) => Number(size(a) - size(b)));
}
