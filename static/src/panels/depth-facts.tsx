import { decimal, formatAverage, formatDecimal, formatLots } from "../figures/decimal";
import { isCall } from "../figures/terms";
import { NONE, Price } from "../parts/figure";
import type { Instrument } from "../wire/objects";

/** Between the bids and the offers: the last trade, or in a call phase the auction to come. */
export function Touch({ instrument }: { instrument: Instrument }) {
  const { symbol, bid, ask, last, indicative_price: indicative, decimals } = instrument;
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

export function ContractFacts({ instrument }: { instrument: Instrument }) {
  const { lower_limit: lower, upper_limit: upper, settlement, vwap, decimals } = instrument;
  const facts = [
    ["Band", `${instrument.band_low} – ${instrument.band_high}`],
    ["VWAP", vwap ? formatAverage(vwap, decimals) : NONE],
    ["Limits", lower && upper ? `${lower} – ${upper}` : "None"],
    settlement ? ["Settled", settlement] : ["Prev settle", instrument.reference],
  ];
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function lots(count: number): string {
  return `${formatLots(count)} ${count === 1 ? "lot" : "lots"}`;
}
