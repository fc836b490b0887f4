import { bestOf } from "../figures/best";
import { counted, decimal, formatAverage, formatDecimal, formatEstimate } from "../figures/decimal";
import { isCall } from "../figures/terms";
import { t } from "../language";
import { type Fact, Facts } from "../parts/facts";
import { NONE, Price } from "../parts/figure";
import type { Instrument } from "../wire/objects";

/** Between the bids and the offers: the last trade, or in a call phase the auction to come. */
export function Touch({ instrument }: { instrument: Instrument }) {
  const { symbol, last, indicative_price: indicative, decimals } = instrument;
  const [bid, ask] = [bestOf(instrument, "bid")?.price, bestOf(instrument, "ask")?.price];
  const lots = (count: number) => counted(count, instrument.stock ? "share" : "lot");
  if (isCall(instrument.phase)) {
    return (
      <div class="touch-line call">
        <span>{t("Indicative")}</span>
        <Price symbol={symbol} price={indicative} />
        <span>{indicative ? lots(instrument.indicative_volume) : t("No match yet")}</span>
      </div>
    );
  }
  return (
    <div class="touch-line">
      <span>
        {last
          ? t("Last, %(quantity)s", { quantity: lots(instrument.last_quantity) })
          : t("No trade yet")}
      </span>
      <Price symbol={symbol} price={last} />
      <span>
        {bid &&
          ask &&
          t("Spread %(width)s", { width: formatDecimal(decimal(ask) - decimal(bid), decimals) })}
      </span>
    </div>
  );
}

/** Always four, so that the panel keeps its height from one contract to the next. */
export function ContractFacts({ instrument }: { instrument: Instrument | undefined }) {
  const blank = [t("Band"), t("VWAP"), t("Limits"), t("Prev settle")].map(
    (name): Fact => [name, NONE],
  );
  return <Facts class="facts" facts={instrument ? factsOf(instrument) : blank} />;
}

function factsOf(instrument: Instrument): Fact[] {
  const { lower_limit: lower, upper_limit: upper, settlement, vwap, valuation } = instrument;
  const range = (low: string, high: string) =>
    low.startsWith("-") ? t("%(low)s to %(high)s", { low, high }) : `${low} – ${high}`;
  const middle: Fact[] = valuation
    ? [
        [t("Fair value"), valuation.fair_value],
        [t("Delta"), formatEstimate(valuation.delta, 3)],
      ]
    : [
        [t("VWAP"), vwap ? formatAverage(vwap, instrument.decimals) : NONE],
        [t("Limits"), lower && upper ? range(lower, upper) : t("None")],
      ];
  const { band_low: low, band_high: high, reference } = instrument;
  if (instrument.stock)
    return [[t("Open"), instrument.open ?? NONE], ...middle, [t("Reference"), reference]];
  return [
    [t("Band"), low && high ? range(low, high) : t("None")],
    ...middle,
    settlement ? [t("Settled"), settlement] : [t("Prev settle"), reference],
  ];
}
