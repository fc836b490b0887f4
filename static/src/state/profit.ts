/** Profit at the latest marks. */

import { decimal, worth } from "../figures/decimal";
import type { Instrument, Position } from "../wire/objects";

export interface Profit {
  realised: bigint;
  open: bigint;
}

/** A contract that is no longer listed has no live mark, so the server's last figure stands. */
export function profitOf(position: Position, instrument: Instrument | undefined): Profit {
  const open = instrument
    ? worth(position.quantity, decimal(instrument.mark), decimal(instrument.point_value)) -
      decimal(position.cost)
    : decimal(position.open_profit);
  return { realised: decimal(position.realised_profit), open };
}

/** One total for each currency. */
export function totalProfit(
  positions: Position[],
  instrumentOf: (symbol: string) => Instrument | undefined,
): Map<string, Profit> {
  const totals = new Map<string, Profit>();
  for (const position of positions) {
    const { realised, open } = profitOf(position, instrumentOf(position.symbol));
    const total = totals.get(position.currency) ?? { realised: 0n, open: 0n };
    totals.set(position.currency, { realised: total.realised + realised, open: total.open + open });
  }
  return totals;
}
