/** Reading and writing the symbols of options, spreads and stocks. */

import type { Cover, Leg, Right } from "../wire/objects";

export interface Series {
  /** The option's month, such as OKLIM2. */
  chain: string;
  right: Right;
  strike: string;
}

export const RIGHTS: Record<Right, string> = { call: "C", put: "P" };

const ODD = ".odd";
const SIDE_BOARD = /\.(odd|buyin)$/;

/** The symbol that a stock is held under, given any of its boards. */
export function normalBoard(symbol: string): string {
  return symbol.includes(".") ? symbol.replace(SIDE_BOARD, "") : symbol;
}

export function oddLotBoard(symbol: string): string {
  return normalBoard(symbol) + ODD;
}

export function seriesOf(symbol: string): Series | null {
  const [, chain, letter, strike] = /^(\w+) ([CP])([\d.]+)$/.exec(symbol) ?? [];
  return chain && strike ? { chain, right: letter === "C" ? "call" : "put", strike } : null;
}

export function symbolOf({ chain, right, strike }: Series): string {
  return `${chain} ${RIGHTS[right]}${strike}`;
}

export function signedRatio({ side, ratio }: Pick<Leg, "side" | "ratio">): number {
  return side === "buy" ? ratio : -ratio;
}

export function signed(lots: number): string {
  return lots > 0 ? `+${lots}` : `−${-lots}`;
}

/** "+1 OKLIM2 C1600 −2 C1620": a month is named only where it changes. */
export function describeLegs({ legs, cover }: { legs: Leg[]; cover?: Cover | null }): string {
  const words = legs.map((leg, at) => {
    const month = seriesOf(legs[at - 1]?.symbol ?? "")?.chain;
    return `${signed(signedRatio(leg))} ${month ? leg.symbol.replace(`${month} `, "") : leg.symbol}`;
  });
  if (cover) {
    words.push(
      `${cover.side === "buy" ? "+" : "−"}${cover.delta} ${cover.symbol} @ ${cover.price}`,
    );
  }
  return words.join(" ");
}
