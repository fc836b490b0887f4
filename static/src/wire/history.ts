/** A contract's trades, as the API sums them. */

import { call, inSession } from "./http";
import type { components } from "./schema";

export type Candles = components["schemas"]["Candles"];
export type DayVolumes = components["schemas"]["DayVolumes"];

function inPath(symbol: string): string {
  return encodeURIComponent(symbol.replaceAll(" ", "_"));
}

/** The newest page, or the one that ends at the ISO 8601 time `before`. */
export function fetchCandles(symbol: string, interval: string, before?: string): Promise<Candles> {
  const query = new URLSearchParams({ interval, ...(before && { before }) });
  return call(inSession(`candles/${inPath(symbol)}/?${query}`));
}

export function fetchVolumes(symbol: string): Promise<DayVolumes> {
  return call(inSession(`volumes/${inPath(symbol)}/`));
}
