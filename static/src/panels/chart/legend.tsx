import { formatPlotted, formatVwap, type PriceTerms } from "../../figures/candles";
import { formatLots } from "../../figures/decimal";
import { t } from "../../language";
import type { CandleHistory } from "../../state/candles";
import { candleTime } from "./look";
import type { Plot } from "./plot";

interface Props {
  history: CandleHistory;
  plot: Plot | null;
  terms: PriceTerms;
}

/** The candle under the crosshair, or else the newest. */
export function Legend({ history, plot, terms }: Props) {
  const pointed = plot?.pointed.value ?? null;
  const candle = history.revision.value ? history.candles.at(pointed ?? -1) : undefined;
  if (!candle) return <div class="chart-legend" />;
  const prices = [
    [t("O"), t("Open", {}, "price"), candle.open],
    [t("H"), t("High"), candle.high],
    [t("L"), t("Low"), candle.low],
    [t("C"), t("Close", {}, "price"), candle.close],
  ] as const;
  return (
    <div
      class="chart-legend"
      role="status"
      aria-label={t("Candle")}
      aria-live={pointed === null ? "off" : "polite"}
    >
      <span class="chart-when">{candleTime(candle.time, history.interval)} </span>
      {prices.map(([letter, name, price]) => (
        <span key={name}>
          <abbr title={name}>{letter}</abbr>{" "}
          <b class={candle.close < candle.open ? "down" : "up"}>
            {formatPlotted(price, terms)}
          </b>{" "}
        </span>
      ))}
      <span>
        <abbr title={t("Volume")}>{t("Vol")}</abbr> <b>{formatLots(candle.volume)}</b>{" "}
      </span>
      <span class="chart-vwap">
        <abbr title={t("The day's average price, weighted by volume")}>{t("VWAP")}</abbr>{" "}
        <b>{formatVwap(candle.vwap, terms)}</b>
      </span>
    </div>
  );
}
