/** Profit at the latest marks. */

import { decimal, worth } from "../figures/decimal";
import type { Position } from "../wire/objects";
import { isForClients } from "./briefing";

export interface Profit {
  realised: bigint;
  open: bigint;
}

/** A contract that is no longer listed has no live mark, so the server's last figure stands. */
export function profitOf(position: Position, mark: string | undefined): Profit {
  const open = mark
    ? worth(position.quantity, decimal(mark), decimal(position.point_value)) -
      decimal(position.cost)
    : decimal(position.open_profit);
  return { realised: decimal(position.realised_profit), open };
}

/** One total for each currency. */
export function totalProfit(
  positions: Position[],
  markOf: (symbol: string) => string | undefined,
): Map<string, Profit> {
  const totals = new Map<string, Profit>();
  for (const position of positions) {
    const { realised, open } = profitOf(position, markOf(position.symbol));
    const total = totals.get(position.currency) ?? { realised: 0n, open: 0n };
    totals.set(position.currency, { realised: total.realised + realised, open: total.open + open });
  }
  return totals;
}

/** What is made or lost in an account for clients is the clients'. */
export function ownProfit(
  positions: Position[],
  markOf: (symbol: string) => string | undefined,
): Map<string, Profit> {
  return totalProfit(
    positions.filter(({ account }) => !isForClients(account)),
    markOf,
  );
}
