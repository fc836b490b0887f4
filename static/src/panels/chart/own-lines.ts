/** The dealer's orders, stops and average price, as a chart labels them. */

import { formatAverage, formatLots } from "../../figures/decimal";
import { type OwnLevel, ownLevels } from "../../figures/own-levels";
import { t } from "../../language";
import { BrokerOrders } from "../../state/broker-orders";
import type { Desk } from "../../state/desk";
import { featureOf } from "../../state/features";
import type { Side } from "../../wire/objects";

const MOST_LINES = 40;

export interface OwnLine {
  kind: OwnLevel["kind"] | "average";
  side: Side;
  price: string;
  title: string;
}

/** Those of the chosen account. Past the limit, the newest. */
export function ownLines(desk: Desk, symbol: string, decimals: number): OwnLine[] {
  const { blotter, account } = desk;
  const orders = blotter.working.value.filter((order) => order.account === account.value);
  const lines: OwnLine[] = ownLevels(orders, symbol)
    .slice(-MOST_LINES)
    .map((level) => ({ ...level, title: titleOf(level) }));
  const stops = featureOf(desk, BrokerOrders).stopsIn(symbol, account.value);
  for (const { side, trigger, lots } of stops.slice(-MOST_LINES)) {
    const title =
      side === "buy"
        ? t("Held buy stop %(lots)s", { lots: formatLots(lots) })
        : t("Held sell stop %(lots)s", { lots: formatLots(lots) });
    lines.push({ kind: "stop", side, price: trigger, title });
  }
  const held = blotter.positions.value.find(
    (position) => position.symbol === symbol && position.account === account.value,
  );
  if (held?.quantity && held.average_price !== null) {
    const lots = formatLots(Math.abs(held.quantity));
    lines.push({
      kind: "average",
      side: held.quantity > 0 ? "buy" : "sell",
      price: formatAverage(held.average_price, decimals),
      title: held.quantity > 0 ? t("Long %(lots)s", { lots }) : t("Short %(lots)s", { lots }),
    });
  }
  return lines;
}

function titleOf({ kind, side, quantity }: OwnLevel): string {
  const lots = formatLots(quantity);
  if (kind === "stop") {
    return side === "buy" ? t("Buy stop %(lots)s", { lots }) : t("Sell stop %(lots)s", { lots });
  }
  return side === "buy" ? t("Buy %(lots)s", { lots }) : t("Sell %(lots)s", { lots });
}
