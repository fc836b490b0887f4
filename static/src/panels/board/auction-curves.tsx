import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import type { AuctionRow, AuctionRule } from "../../wire/objects";

const HEIGHT = 100;
/** Leaves room for the top line's own thickness. */
const TALLEST = 97;

/** Each of the table's rows is one step wide, so that a far order can't squeeze the crossing. */
export function AuctionCurves({ rule: { rows, price, volume } }: { rule: AuctionRule }) {
  if (rows.length === 0) return null;
  const most = rows.reduce((top, row) => Math.max(top, row.demand, row.supply), 1);
  const line = (quantity: (row: AuctionRow) => number) =>
    rows
      .map((row, at) => {
        const y = HEIGHT - (TALLEST * quantity(row)) / most;
        return `${at},${y} ${at + 1},${y}`;
      })
      .join(" ");
  const chosen = rows.findIndex((row) => row.low === price);
  const outcome = price
    ? t("Demand and supply by price. %(volume)s trade at %(price)s.", {
        volume: formatLots(volume),
        price,
      })
    : t("Demand and supply by price. They do not meet.");
  return (
    <div class="curves">
      <p class="curves-key">
        <span class="curve-demand">{t("Demand")}</span>
        <span class="curve-supply">{t("Supply")}</span>
        <span class="curve-volume">{t("Volume")}</span>
        <span class="curve-surplus">{t("Surplus")}</span>
      </p>
      <p class="curves-y">
        <span>{formatLots(most)}</span>
        <span>0</span>
      </p>
      <div class="curves-plot">
        <svg
          role="img"
          aria-label={outcome}
          viewBox={`0 0 ${rows.length} ${HEIGHT}`}
          preserveAspectRatio="none"
        >
          {chosen >= 0 && <rect x={chosen} width={1} height={HEIGHT} />}
          <polygon
            class="curve-volume"
            points={`0,${HEIGHT} ${line((row) => row.volume)} ${rows.length},${HEIGHT}`}
          />
          <polyline class="curve-surplus" points={line((row) => Math.abs(row.surplus))} />
          <polyline class="curve-demand" points={line((row) => row.demand)} />
          <polyline class="curve-supply" points={line((row) => row.supply)} />
        </svg>
      </div>
      <p class="curves-x">
        <span>{rows[0]?.low}</span>
        {price && <span class="decided">{t("The tall bar is %(price)s", { price })}</span>}
        <span>{rows.at(-1)?.high}</span>
      </p>
    </div>
  );
}
