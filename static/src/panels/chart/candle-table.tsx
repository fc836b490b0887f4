import { type FillMark, formatPlotted, formatVwap, type PriceTerms } from "../../figures/candles";
import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import { type Column, Table } from "../../parts/table";
import type { CandleHistory } from "../../state/candles";
import { candleTime } from "./look";
import type { OwnLine } from "./own-lines";

const ROWS = 50;

const COLUMNS: Column[] = [
  [t("Time"), "text"],
  [t("Open", {}, "price")],
  [t("High")],
  [t("Low")],
  [t("Close", {}, "price")],
  [t("Volume")],
  [t("VWAP")],
  [t("Bought")],
  [t("Sold")],
];

interface Props {
  history: CandleHistory;
  terms: PriceTerms;
  marks: FillMark[];
  lines: OwnLine[];
}

/** What the chart draws, as text. */
export function CandleTable({ history, terms, marks, lines }: Props) {
  const candles = history.revision.value ? history.candles.slice(-ROWS).reverse() : [];
  const filled = new Map(marks.map((mark) => [`${mark.time}${mark.side}`, mark.quantity]));
  return (
    <div class="chart-table">
      {lines.length > 0 && (
        <ul class="chart-lines" aria-label={t("Your orders and position")}>
          {lines.map(({ kind, side, title, price }) => (
            <li key={`${title}${price}`} class={kind === "average" ? undefined : side}>
              {title} @ {price}
            </li>
          ))}
        </ul>
      )}
      <Table label={t("The latest candles")} columns={COLUMNS}>
        {candles.map(({ time, open, high, low, close, volume, vwap }) => (
          <tr key={time}>
            <td class="text muted">{candleTime(time, history.interval)}</td>
            <td>{formatPlotted(open, terms)}</td>
            <td>{formatPlotted(high, terms)}</td>
            <td>{formatPlotted(low, terms)}</td>
            <td>{formatPlotted(close, terms)}</td>
            <td>{formatLots(volume)}</td>
            <td>{formatVwap(vwap, terms)}</td>
            {(["buy", "sell"] as const).map((side) => {
              const lots = filled.get(`${time}${side}`);
              return (
                <td key={side} class={side}>
                  {lots && formatLots(lots)}
                </td>
              );
            })}
          </tr>
        ))}
      </Table>
    </div>
  );
}
