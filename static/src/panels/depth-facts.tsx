import { bestOf } from "../figures/best";
import { counted, decimal, formatAverage, formatDecimal, formatEstimate } from "../figures/decimal";
import { isCall } from "../figures/terms";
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
        <span>Indicative</span>
        <Price symbol={symbol} price={indicative} />
        <span>{indicative ? lots(instrument.indicative_volume) : "No match yet"}</span>
      </div>
    );
  }
  return (
    <div class="touch-line">
      <span>{last ? `Last, ${lots(instrument.last_quantity)}` : "No trade yet"}</span>
      <Price symbol={symbol} price={last} />
      <span>{bid && ask && `Spread ${formatDecimal(decimal(ask) - decimal(bid), decimals)}`}</span>
    </div>
  );
}

/** Always four, so that the panel keeps its height from one contract to the next. */
export function ContractFacts({ instrument }: { instrument: Instrument | undefined }) {
  const blank = ["Band", "VWAP", "Limits", "Prev settle"].map((name): Fact => [name, NONE]);
  return <Facts class="facts" facts={instrument ? factsOf(instrument) : blank} />;
}

function factsOf(instrument: Instrument): Fact[] {
  const { lower_limit: lower, upper_limit: upper, settlement, vwap, valuation } = instrument;
  const range = (low: string, high: string) => `${low} ${low.startsWith("-") ? "to" : "–"} ${high}`;
  const middle: Fact[] = valuation
    ? [
        ["Fair value", valuation.fair_value],
        ["Delta", formatEstimate(valuation.delta, 3)],
      ]
    : [
        ["VWAP", vwap ? formatAverage(vwap, instrument.decimals) : NONE],
        ["Limits", lower && upper ? range(lower, upper) : "None"],
      ];
  const { band_low: low, band_high: high, reference } = instrument;
  if (instrument.stock)
    return [["Open", instrument.open ?? NONE], ...middle, ["Reference", reference]];
  return [
    ["Band", low && high ? range(low, high) : "None"],
    ...middle,
    settlement ? ["Settled", settlement] : ["Prev settle", reference],
  ];
}
